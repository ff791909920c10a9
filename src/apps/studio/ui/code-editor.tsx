import { indentWithTab } from "@codemirror/commands";
import { javascript } from "@codemirror/lang-javascript";
import { syntaxHighlighting } from "@codemirror/language";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { keymap } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { basicSetup, EditorView } from "codemirror";
import { type ReactElement, useEffect, useEffectEvent, useRef, useState } from "react";
import type { Problem } from "../../../core/errors/problem.ts";

interface CodeEditorProps {
  text: string;
  /** The problems to mark in this file. */
  problems: Problem[];
  onChange: (text: string) => void;
  onSave: () => void;
}

export function CodeEditor({ text, problems, onChange, onSave }: CodeEditorProps): ReactElement {
  const container = useRef<HTMLDivElement>(null);
  const [editor, setEditor] = useState<EditorView>();
  const change = useEffectEvent(onChange);
  const save = useEffectEvent(onSave);

  useEffect(() => {
    const saveKey = (): boolean => {
      save();
      return true;
    };
    const created = new EditorView({
      parent: container.current ?? undefined,
      extensions: [
        basicSetup,
        javascript({ jsx: true, typescript: true }),
        syntaxHighlighting(classHighlighter),
        lintGutter(),
        EditorView.lineWrapping,
        keymap.of([indentWithTab, { key: "Mod-s", run: saveKey }]),
        EditorView.contentAttributes.of({ "aria-label": "The scene's code. Escape and then Tab leaves it." }),
        EditorView.updateListener.of(({ docChanged, state }) => docChanged && change(state.doc.toString())),
      ],
    });
    setEditor(created);
    return () => created.destroy();
  }, []);

  useEffect(() => {
    if (editor && editor.state.doc.toString() !== text)
      editor.dispatch({ changes: { from: 0, to: editor.state.doc.length, insert: text } });
  }, [editor, text]);

  useEffect(() => {
    if (!editor) return;
    const { doc } = editor.state;
    const marks = problems.flatMap(({ source, message, hint }) => {
      if (!source || source.line > doc.lines) return [];
      const { from, to } = doc.line(source.line);
      return {
        from: Math.min(to, from + source.column - 1),
        to,
        severity: "error" as const,
        message: `${message} ${hint}`,
      };
    });
    editor.dispatch(setDiagnostics(editor.state, marks), {
      effects: marks[0] ? EditorView.scrollIntoView(marks[0].from, { y: "center" }) : [],
    });
  }, [editor, problems]);

  return <div ref={container} className="editor" />;
}
