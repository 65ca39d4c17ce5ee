import { render } from "preact";
import { useState } from "preact/hooks";
import { Attempt, assets, python } from "./calls";
import { ExercisesPage } from "./exercises/page";
import { Header } from "./header";
import { useLink } from "./link";
import { LogicPage } from "./logic/page";
import { WumpusPage } from "./wumpus/page";

function App() {
  const link = useLink();
  const [attempt, setAttempt] = useState(0);
  const { page } = link.state;
  const Page = page === "exercises" ? ExercisesPage : page === "wumpus" ? WumpusPage : LogicPage;
  return (
    <Attempt value={attempt}>
      <Header {...link} />
      <Page {...link} again={() => setAttempt(attempt + 1)} />
      <footer>
        Tollens runs in your browser, and what you type stays there.{" "}
        <a href={`${assets}licences.txt`}>Licences</a>
      </footer>
    </Attempt>
  );
}

if (location.protocol === "file:") {
  const advice = "Put this folder on any web host, or run “make serve” in the Tollens folder.";
  render(<p role="status">A browser cannot run Python from a file. {advice}</p>, document.body);
} else {
  render(<App />, document.body);
  // Keeping the site for use offline waits for Python, so that nothing is downloaded twice.
  python
    .call("remarks", {})
    .then(() => navigator.serviceWorker?.register("offline.js").catch(console.warn));
}
