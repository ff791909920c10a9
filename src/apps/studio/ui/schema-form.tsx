import { ArrowUp, Plus, X } from "lucide";
import { type KeyboardEvent, type ReactElement, useState } from "react";
import { isObject, type JsonObject } from "../../../core/json.ts";
import { branchesOf, propertiesOf } from "../../../core/model/json-schema.ts";
import { emptyValue, isSame, parseTypedText, typesIn } from "./form-values.ts";
import { capitalize, Icon, ToolButton } from "./widgets.tsx";

// A form for any JSON Schema that a scene's props can have.

export interface FieldProps {
  name: string;
  schema: JsonObject;
  value: unknown;
  required?: boolean;
  /** Set inside a list, where there is no room for help text. */
  compact?: boolean;
  /**
   * `done` is true when the value should be saved. It is false for a keystroke, or for a new item that is still empty.
   */
  onChange: (value: unknown, done: boolean) => void;
}

function labelOf(name: string): string {
  return capitalize(name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`));
}

function TextInput({ name, schema, value, required = false, onChange }: FieldProps): ReactElement {
  // The typed text is kept while it still parses to the value, so that typing "1.0" is not rewritten to "1".
  const [typed, setTyped] = useState<string>();
  const written =
    typeof value === "string" ? value : value === undefined || value === null ? "" : JSON.stringify(value);
  const text = typed !== undefined && isSame(parseTypedText(typed, schema, required), value) ? typed : written;
  const shared = {
    value: text,
    "aria-label": name,
    placeholder: schema.default === undefined ? (schema.file ? "A path or a URL" : "") : String(schema.default),
    spellCheck: !schema.file,
    onChange: ({ target }: { target: { value: string } }): void => {
      setTyped(target.value);
      onChange(parseTypedText(target.value, schema, required), false);
    },
    onBlur: (): void => onChange(value, true),
    onKeyDown: (event: KeyboardEvent): void => {
      if (event.key !== "Enter" || event.shiftKey || event.nativeEvent.isComposing || text.includes("\n")) return;
      event.preventDefault();
      onChange(value, true);
    },
  };
  if (schema.format !== "color") return <textarea rows={1} {...shared} />;
  return (
    <span className="row">
      <input {...shared} />
      <input
        type="color"
        {...shared}
        aria-label={`${name}, as a swatch`}
        value={/^#[\da-f]{6}$/i.test(text || shared.placeholder) ? text || shared.placeholder : "#000000"}
      />
    </span>
  );
}

function Choice({
  name,
  schema,
  value,
  required,
  onChange,
  options,
}: FieldProps & { options: unknown[] }): ReactElement {
  const show = (option: unknown): string => (typeof option === "boolean" ? (option ? "Yes" : "No") : String(option));
  return (
    <select
      aria-label={name}
      value={options.indexOf(value)}
      onChange={({ target }) => onChange(options[Number(target.value)], true)}
    >
      {(!required || value === undefined) && (
        <option value={-1}>{schema.default === undefined ? "Default" : `Default (${show(schema.default)})`}</option>
      )}
      {options.map((option, index) => (
        <option key={index} value={index}>
          {show(option)}
        </option>
      ))}
    </select>
  );
}

export function Fields({ schema, value, compact, onChange }: Omit<FieldProps, "name">): ReactElement {
  const object = isObject(value) ? value : {};
  const required = Array.isArray(schema.required) ? schema.required : [];
  const names = Object.keys(propertiesOf(schema));
  // The order of the fields is fixed on mount, so that none moves while the user types in it.
  const [first] = useState(() => names.filter((name) => required.includes(name) || object[name] !== undefined));
  const rest = names.filter((name) => !first.includes(name));
  const fields = (list: string[]): ReactElement[] =>
    list.map((name) => (
      <Field
        key={name}
        name={labelOf(name)}
        schema={Object(propertiesOf(schema)[name])}
        value={object[name]}
        required={required.includes(name)}
        compact={compact}
        onChange={(next, done) => onChange(next === object[name] ? value : { ...object, [name]: next }, done)}
      />
    ));
  if (first.length === 0 || rest.length < (compact ? 1 : 3))
    return <div className="fields">{fields(first.length > 0 ? [...first, ...rest] : names)}</div>;
  return (
    <div className="fields">
      {fields(first)}
      <details>
        <summary>{compact ? "More" : `${rest.length} more options`}</summary>
        <div className="fields">{fields(rest)}</div>
      </details>
    </div>
  );
}

function List({ name, schema, value, onChange }: FieldProps): ReactElement {
  const items: unknown[] = Array.isArray(value) ? value : [];
  const columns = Object.values(propertiesOf(Object(schema.items)));
  const isTable = columns.length === 2 && Object(schema.items).required?.length === 2;
  return (
    <div className={isTable ? "items table" : "items"}>
      {items.map((item, index) => (
        <div className="item" key={`${index} of ${items.length}`}>
          <Control
            name={`${name} ${index + 1}`}
            schema={Object(schema.items)}
            value={item}
            required
            compact
            onChange={(next, done) => onChange(items.with(index, next), done)}
          />
          <ToolButton
            icon={ArrowUp}
            label={`Move ${name} ${index + 1} up`}
            disabled={index === 0}
            onClick={() => onChange(items.toSpliced(index - 1, 2, item, items[index - 1]), true)}
          />
          <ToolButton
            icon={X}
            label={`Remove ${name} ${index + 1}`}
            onClick={() => onChange(items.length > 1 || !schema.minItems ? items.toSpliced(index, 1) : undefined, true)}
          />
        </div>
      ))}
      <button
        type="button"
        className="add"
        aria-label={`Add to ${name}`}
        disabled={items.length >= Number(schema.maxItems ?? Number.POSITIVE_INFINITY)}
        onClick={() => onChange([...items, emptyValue(schema.items)], false)}
      >
        <Icon of={Plus} /> Add
      </button>
    </div>
  );
}

/**
 * Returns the object or array branch of a schema that should get a nested form for this value. Returns undefined if a
 * plain input will do.
 */
function branchFor(schema: JsonObject, value: unknown): JsonObject | undefined {
  const branches = branchesOf(schema);
  const kind = Array.isArray(value) ? "array" : isObject(value) ? "object" : undefined;
  const nested = branches.filter(({ type, properties }) => type === "array" || properties);
  if (kind) return nested.find(({ type }) => type === kind);
  return value === undefined && nested.length === branches.length ? nested[0] : undefined;
}

function Control(props: FieldProps): ReactElement {
  const { schema, value } = props;
  const branch = branchFor(schema, value);
  if (branch)
    return branch.type === "array" ? <List {...props} schema={branch} /> : <Fields {...props} schema={branch} />;
  const simple = branchesOf(schema).filter(({ type }) => type !== "object" && type !== "array");
  const choices = simple.map(
    (one) => one.enum ?? ("const" in one ? [one.const] : typesIn(one).includes("boolean") && [true, false]),
  );
  const options = choices.length > 0 && choices.every(Array.isArray) ? choices.flat() : [];
  // Any value may be a {{variable}}, which needs a text input even if the schema has fixed options.
  return options.length > 0 && (value === undefined || options.includes(value)) ? (
    <Choice {...props} options={options} />
  ) : (
    <TextInput {...props} />
  );
}

export function Field(props: FieldProps): ReactElement {
  const { name, schema, value, required, compact, onChange } = props;
  const help = !compact && typeof schema.description === "string" && (
    <small className="quiet">{schema.description}</small>
  );
  const branch = branchFor(schema, value);
  if (!branch)
    return (
      <label>
        {name}
        <Control {...props} />
        {help}
      </label>
    );
  return (
    <fieldset>
      <legend>{name}</legend>
      <Control {...props} />
      {!required && isObject(value) && (
        <button type="button" className="add" onClick={() => onChange(undefined, true)}>
          <Icon of={X} /> Clear
        </button>
      )}
      {help}
    </fieldset>
  );
}
