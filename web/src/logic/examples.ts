import zebra from "../../../examples/zebra.kb";
import type { Fields } from "../link";

export const FIRST = {
  kb: `# One sentence to a line.
Rain ⇒ Wet
Wet ∧ Cold ⇒ Ice
Cold
¬Ice
`,
  ask: "¬Rain",
  view: "resolution",
};

export const EXAMPLES: Record<string, Fields> = {
  "Rain and ice": FIRST,
  "Modus tollens": { kb: "P ⇒ Q\n¬Q\n", ask: "¬P", view: "resolution" },
  "A fallacy: affirming the consequent": { kb: "P ⇒ Q\nQ\n", ask: "P", view: "table" },
  "A law: De Morgan's": { ask: "¬(A ∧ B) ⇔ ¬A ∨ ¬B", view: "table", parts: "1" },
  "Pits and breezes": {
    kb: `# Px,y: there is a pit at (x,y).
# Bx,y: there is a breeze at (x,y).
R1: ¬P1,1
R2: B1,1 ⇔ P1,2 ∨ P2,1
R3: B2,1 ⇔ P1,1 ∨ P2,2 ∨ P3,1
R4: ¬B1,1
R5: B2,1
`,
    ask: "¬P1,2",
    view: "resolution",
  },
  "Conjunctive normal form": { ask: "B1,1 ⇔ P1,2 ∨ P2,1", view: "cnf" },
  "Knights and knaves": {
    kb: `# Knaves lie; knights do not.
# A means "A is a knight".

# A says "We are all knaves."
A ⇔ ¬A ∧ ¬B ∧ ¬C
# B says "Just one of us is a knight."
B ⇔ exactly(1, A, B, C)
`,
    ask: "¬A ∧ B ∧ ¬C",
    view: "table",
  },
  "Natural deduction": { kb: "P ⇒ Q\nR ⇒ S\n", ask: "P ∨ R ⇒ Q ∨ S", view: "derivation" },
  "A proof to finish": {
    kb: "P ⇒ Q\nQ ⇒ R\n",
    ask: "P ⇒ R",
    view: "proof",
    proof: "P ⇒ Q    :PR\nQ ⇒ R    :PR\n    P    :AS\n    Q    :MP 1, 3\n",
  },
  "Resolution, round by round": {
    kb: "B1,1 ⇔ P1,2 ∨ P2,1\n¬B1,1\n",
    ask: "¬P1,2",
    view: "search",
  },
  "DPLL, call by call": {
    kb: "A ∨ B\n¬A ∨ C\n¬B ∨ C\n¬C ∨ D\n¬A ∨ ¬D\n",
    ask: "B ∧ D",
    view: "search",
    algorithm: "dpll",
  },
  "Forward chaining": {
    kb: "P ⇒ Q\nL ∧ M ⇒ P\nB ∧ L ⇒ M\nA ∧ P ⇒ L\nA ∧ B ⇒ L\nA\nB\n",
    ask: "Q",
    view: "search",
    algorithm: "forward",
  },
  "Six queens, by indexed rules": {
    kb: `let N = 6
for r in 1..N: exactly(1, Q[r,c] for c in 1..N)
for c in 1..N: exactly(1, Q[r,c] for r in 1..N)
for d in 2..2*N: atmost(1, Q[r,c] for r in 1..N, c in 1..N if r + c == d)
for d in 1-N..N-1: atmost(1, Q[r,c] for r in 1..N, c in 1..N if r - c == d)
`,
    ask: "¬Q1,1",
  },
  "Who owns the zebra?": { kb: zebra, ask: "Japanese5 ∧ Zebra5", view: "resolution" },
  "Rules that clash": {
    kb: `# With no query, Tollens checks consistency.
Penguin ⇒ Bird
Bird ⇒ Flies
Bird ⇒ Feathers
Penguin ⇒ ¬Flies
Penguin
`,
  },
};
