"""The page's side of Tollens: it takes the page's state, and returns plain data to be shown.

The page holds no logic. Whatever a user or a link supplies passes through here as text, and comes
back as text.
"""
