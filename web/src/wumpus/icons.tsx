/** The things in a cave, and the signs of them. */

const SHAPES = {
  agent: (
    <>
      <circle cx="12" cy="12" r="11" fill="var(--accent)" />
      <path d="M8 6l11 6-11 6 2.5-6z" fill="var(--card)" />
    </>
  ),
  pit: (
    <>
      <ellipse cx="12" cy="13" rx="11.5" ry="8" fill="#78716c" />
      <ellipse cx="12" cy="14" rx="9.5" ry="6" fill="#0c0a09" />
    </>
  ),
  wumpus: (
    <>
      <path d="M3 22V11L2 2l6 3a10 10 0 0 1 8 0l6-3-1 9v11l-4-2-5 2-5-2z" fill="#c2368f" />
      <path d="M6 9l5 2-3 2zM18 9l-5 2 3 2zM7 15h10l-2 3-1.5-2-1.5 2-1.5-2L9 18z" fill="#fff" />
    </>
  ),
  "dead wumpus": (
    <>
      <path d="M3 22V11L2 2l6 3a10 10 0 0 1 8 0l6-3-1 9v11l-4-2-5 2-5-2z" fill="#8b8794" />
      <path d="M7 9l3 3m0-3l-3 3m7-3l3 3m0-3l-3 3M8 16h8" stroke="#fff" stroke-width="1.4" />
    </>
  ),
  gold: <path d="M4 13h6l2 7H1zM14 13h6l3 7H12zM9 5h6l2 7H7z" fill="#f5b81c" stroke="#8a5d00" />,
  breeze: (
    <path
      d="M2 9h12a3 3 0 1 0-3-3M2 13h17a3 3 0 1 1-3 3M4 17h7"
      fill="none"
      stroke="#1a8fd0"
      stroke-width="2.4"
      stroke-linecap="round"
    />
  ),
  stench: (
    <path
      d="M5 21c-5-7 5-11 0-18M12 21c-5-7 5-11 0-18M19 21c-5-7 5-11 0-18"
      fill="none"
      stroke="#c2368f"
      stroke-width="2.4"
      stroke-linecap="round"
    />
  ),
  glitter: <path d="M12 1l3 8 8 3-8 3-3 8-3-8-8-3 8-3z" fill="#d99a00" />,
};

export type Thing = keyof typeof SHAPES;

export function Icon({ of, facing = "" }: { of: Thing; facing?: string }) {
  return (
    <svg class={`icon ${facing}`} viewBox="0 0 24 24" aria-hidden="true">
      {SHAPES[of]}
    </svg>
  );
}
