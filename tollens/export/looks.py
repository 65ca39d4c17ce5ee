"""The looks of nodes. A colour means the same in every picture."""

from tollens.export.drawing import Look

GIVEN = Look("", "box", "filled", "#dbeafe", "#2563eb")
ASKED = Look("", "box", "filled,diagonals", "#ffedd5", "#c2570c")
DERIVED = Look("", "box", "filled,rounded", "#ffffff", "#374151")
FINAL = Look("", "box", "filled,rounded", "#111827", "#111827", "#ffffff", "#e5e7eb")
IDLE = Look("", "box", "filled,rounded,dashed", "#f3f4f6", "#9ca3af", "#6b7280", "#6b7280")
FAILED = Look("", "box", "filled,diagonals", "#fee2e2", "#b4232c")
FOUND = Look("", "box", "filled", "#dcfce7", "#15803d")
MARKED = Look("", "box", "filled,rounded", "#fef08a", "#a16207")
LEMMA = Look("", "box3d", "filled", "#ede9fe", "#6d28d9")
JOINT = Look("", "circle", "filled", "#ffffff", "#374151")


def named(**looks: Look) -> dict[str, Look]:
    """The looks by role. A legend calls each by its keyword, with spaces for underscores."""
    return {
        role.replace("_", "-"): look._replace(name=role.replace("_", " "))
        for role, look in looks.items()
    }
