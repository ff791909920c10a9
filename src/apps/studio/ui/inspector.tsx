import { type KeyboardEvent, lazy, type ReactElement, Suspense, useState } from "react";
import { BankPanel } from "./bank-panel.tsx";
import { TABS, type Tab, useStudio } from "./context.ts";
import { ChecksPanel, HistoryPanel, NotesPanel } from "./list-panels.tsx";
import { ScenePanel } from "./scene-panel.tsx";
import { StylePanel } from "./style-panel.tsx";

const CodePanel = lazy(async () => ({ default: (await import("./code-panel.tsx")).CodePanel }));

const PANELS = {
  Scene: ScenePanel,
  Style: StylePanel,
  Bank: BankPanel,
  Code: CodePanel,
  Notes: NotesPanel,
  Checks: ChecksPanel,
  History: HistoryPanel,
};

export function Inspector({ tab }: { tab: Tab }): ReactElement {
  const { view, findings, openTab } = useStudio();
  // A panel stays mounted once it has been opened, so that what was typed in it is kept.
  const [opened, setOpened] = useState<Tab[]>([]);
  if (!opened.includes(tab)) setOpened([...opened, tab]);
  const counts: Partial<Record<Tab, number>> = { Notes: view.notes.length, Checks: findings?.length };
  const onKeyDown = (event: KeyboardEvent): void => {
    const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const next = direction && TABS.at((TABS.indexOf(tab) + direction) % TABS.length);
    if (!next) return;
    event.preventDefault();
    openTab(next);
    document.getElementById(`tab-${next}`)?.focus();
  };
  return (
    <aside>
      <div className="tabs" role="tablist" onKeyDown={onKeyDown}>
        {TABS.map((name) => (
          <button
            type="button"
            role="tab"
            key={name}
            id={`tab-${name}`}
            aria-selected={name === tab}
            tabIndex={name === tab ? 0 : -1}
            onClick={() => openTab(name)}
          >
            {name}
            {Boolean(counts[name]) && <span className="count">{counts[name]}</span>}
          </button>
        ))}
      </div>
      {opened.map((name) => {
        const Panel = PANELS[name];
        return (
          <div key={name} className="panel stack" role="tabpanel" aria-labelledby={`tab-${name}`} hidden={name !== tab}>
            <Suspense>
              <Panel />
            </Suspense>
          </div>
        );
      })}
    </aside>
  );
}
