import type { IconNode } from "lucide";
import { type ButtonHTMLAttributes, createElement, type ReactElement, type ReactNode, useEffect, useRef } from "react";
import type { Problem } from "../../../core/errors/problem.ts";

export function Icon({ of }: { of: IconNode }): ReactElement {
  return (
    <svg className="icon" viewBox="0 0 24 24" aria-hidden="true">
      {of.map(([tag, attributes], key) => createElement(tag, { ...attributes, key }))}
    </svg>
  );
}

interface ToolButtonProps extends ButtonHTMLAttributes<HTMLButtonElement> {
  icon: IconNode;
  label: string;
  shortcut?: string;
}

export function ToolButton({ icon, label, shortcut, ...rest }: ToolButtonProps): ReactElement {
  return (
    <button
      type="button"
      className="tool"
      aria-label={label}
      title={shortcut ? `${label} (${shortcut})` : label}
      {...rest}
    >
      <Icon of={icon} />
    </button>
  );
}

/** Capitalises the first word, unless it is a name from code such as `props.title`. */
export function capitalize(text: string): string {
  return text.replace(/^[a-z]+(?= |$)/, (word) => word.charAt(0).toUpperCase() + word.slice(1));
}

export function Problems({ problems }: { problems: Problem[] }): ReactElement {
  return (
    <div className="problems" role="alert">
      {problems.map(({ path, message, hint, source }, index) => (
        <div key={index}>
          {(source || path) && <code>{source ? `${source.file}:${source.line}:${source.column}` : path}</code>}
          <p>{capitalize(message)}</p>
          {source && <pre>{source.excerpt}</pre>}
          <p className="quiet">{hint}</p>
        </div>
      ))}
    </div>
  );
}

/** A modal dialog. It takes the focus, and Escape or a click outside closes it. */
export function Dialog({
  title,
  onClose,
  children,
}: {
  title: string;
  onClose: () => void;
  children: ReactNode;
}): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog
      ref={dialog}
      aria-label={title}
      onClose={onClose}
      onClick={({ target }) => target === dialog.current && dialog.current.close()}
    >
      <div className="stack">
        <h2>{title}</h2>
        {children}
      </div>
    </dialog>
  );
}
