import { type Child, createContext, type PropsWithChildren, useContext } from "hono/jsx";
import type { Visit } from "../page.ts";
import { useVisit } from "./visit.ts";

const FormContext = createContext<{ id: string; refusal?: Visit["refusal"] }>({ id: "" });

interface FormProps {
  /** The name of the page's action. */
  does: string;
  submit: string;
  tone?: "primary" | "danger" | "small";
  /** Sent unseen. They also tell apart forms that share an action. */
  values?: Record<string, string>;
  /** The page that has the action, if not this one. */
  to?: string;
  inline?: boolean;
}

/** Gives the fields inside it what was typed, when the form comes back refused. */
export function Refilled({ id, refusal, children }: PropsWithChildren<{ id: string; refusal?: Visit["refusal"] }>) {
  return <FormContext.Provider value={{ id, refusal }}>{children}</FormContext.Provider>;
}

export function Form({ does, submit, tone, values, to, inline, children }: PropsWithChildren<FormProps>) {
  const { refusal } = useVisit();
  const hidden = Object.entries({ do: does, ...values });
  const wasThisOne = hidden.every(([name, value]) => refusal?.fields[name] === value);
  const id = [does, ...Object.values(values ?? {}).slice(0, 1)].join("-");
  return (
    <form method="post" action={to} class={inline || !children ? "form inline" : "form"}>
      {hidden.map(([name, value]) => (
        <input type="hidden" name={name} value={value} />
      ))}
      <Refilled id={id} refusal={wasThisOne ? refusal : undefined}>
        {children}
      </Refilled>
      <button type="submit" class={`button ${tone ?? ""}`}>
        {submit}
      </button>
    </form>
  );
}

interface FieldProps {
  name: string;
  label: string;
  hint?: Child;
  value?: string | null;
  optional?: boolean;
  type?: "email" | "password";
  autocomplete?: "username" | "email";
  placeholder?: string;
  /** Makes it a text area. */
  rows?: number;
  /** Makes it a menu: labels by value. */
  options?: [value: string, label: string][];
  isCode?: boolean;
}

export function Field({ name, label, hint, optional, rows, options, isCode, ...input }: FieldProps) {
  const form = useContext(FormContext);
  const id = `${form.id}-${name}`;
  // A secret is never sent back.
  const value = (input.type === "password" ? "" : (form.refusal?.fields[name] ?? input.value)) ?? "";
  const fault = form.refusal?.problem.facts.errors?.find(({ field }) => field === name)?.message;
  const common = {
    id,
    name,
    required: !optional,
    class: isCode ? "mono" : undefined,
    spellcheck: isCode ? false : undefined,
    "aria-invalid": fault ? ("true" as const) : undefined,
    "aria-describedby": fault || hint ? `${id}-hint` : undefined,
  };
  let control = <input {...common} autocomplete="off" {...input} value={value} />;
  // A parser drops one line break after the opening tag.
  if (rows) control = <textarea {...common} rows={rows} placeholder={input.placeholder}>{`\n${value}`}</textarea>;
  if (options) {
    control = (
      <select {...common} required={false}>
        {options.map(([option, text]) => (
          <option value={option} selected={option === value}>
            {text}
          </option>
        ))}
      </select>
    );
  }
  return (
    <div class="field">
      <label for={id}>
        {label}
        {optional && <small> optional</small>}
      </label>
      {control}
      {(fault || hint) && (
        <small id={`${id}-hint`} class={fault ? "fault" : undefined}>
          {fault ? `${fault}.` : hint}
        </small>
      )}
    </div>
  );
}

interface ChoiceProps {
  name: string;
  value?: string;
  checked?: boolean;
  type?: "checkbox" | "radio";
}

export function Choice({ name, value = "true", checked, type = "checkbox", children }: PropsWithChildren<ChoiceProps>) {
  const { refusal } = useContext(FormContext);
  const isChecked = refusal ? refusal.fields[name]?.split(" ").includes(value) : checked;
  return (
    <label class="choice">
      <input type={type} name={name} value={value} checked={isChecked} required={type === "radio"} />
      <span>{children}</span>
    </label>
  );
}

export const Choices = ({ legend, children }: PropsWithChildren<{ legend: string }>) => (
  <fieldset class="choices">
    <legend>{legend}</legend>
    {children}
  </fieldset>
);
