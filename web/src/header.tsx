/** The bar at the top: the two pages, the manual, the link and the colours. */
import { useLayoutEffect, useState } from "preact/hooks";
import { assets } from "./calls";
import { Button } from "./controls";
import { address, type Linked } from "./link";

const PAGES = { "": "Logic", wumpus: "Wumpus world" };

export function Header({ state, change }: Linked) {
  const open = state.page === "wumpus" ? "wumpus" : "";
  const pages = state.page === "exercises" ? [] : Object.entries(PAGES); // They would solve them.
  return (
    <header>
      <h1>
        <img src={`${assets}icon.svg`} alt="" />
        Tollens
      </h1>
      <nav>
        {pages.map(([page, name]) => (
          <a
            key={page}
            href={address({ ...state, page })}
            aria-current={page === open ? "page" : undefined}
            onClick={(event) => {
              if (event.ctrlKey || event.metaKey) return;
              event.preventDefault();
              change({ page }, true);
            }}
          >
            {name}
          </a>
        ))}
        <a href="manual/">Manual</a>
      </nav>
      <CopyLink link={address(state)} />
      <Colours />
    </header>
  );
}

export function CopyLink({ link, label = "Copy link" }: { link: string; label?: string }) {
  const [copied, setCopied] = useState("");
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(link);
      setCopied(link);
    } catch {
      prompt("Copy this link:", link); // Only an https site may use the clipboard.
    }
  };
  return <Button label={copied === link ? "Link copied" : label} press={copy} />;
}

function Colours() {
  const preferred = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const [theme, setTheme] = useState(() => remembered() ?? preferred);
  const other = theme === "dark" ? "light" : "dark";
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme;
  }, [theme]);
  return (
    <Button label={`Use ${other} colours`} press={() => setTheme(remembered(other) ?? other)}>
      ◐
    </Button>
  );
}

/** The theme that the user last chose, which is now `theme` if given. Storage may be forbidden. */
function remembered(theme?: string): string | null {
  try {
    if (theme) localStorage.setItem("tollens-theme", theme);
    return localStorage.getItem("tollens-theme");
  } catch {
    return null;
  }
}
