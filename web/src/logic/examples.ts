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
    kb: `# A knight always tells the truth, and a
# knave never. A means that A is a knight.

# A says: "All three of us are knaves."
A ⇔ ¬A ∧ ¬B ∧ ¬C
# B says: "Exactly one of us is a knight."
B ⇔ exactly(1, A, B, C)
`,
    ask: "¬A ∧ B ∧ ¬C",
    view: "table",
  },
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
