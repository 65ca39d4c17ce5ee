"""The rest of the notation: gates, calls, one-letter notations, weights and indexed rules.

Only text that sentence.lark refuses comes here, unless a notation or a `let` asks for it. So what
the smaller grammar reads never changes its meaning, and does not wait for this one to be built.
"""
