import { type Child, createContext, type PropsWithChildren, useContext } from "hono/jsx";
import type { PageRequest } from "../request.ts";
import { usePageRequest } from "../request.ts";

const FormContext = createContext<{ id: string; formError?: PageRequest["formError"] }>({ id: "" });

interface FormProps {
  /** The name of the page's action. */
  actionName: string;
  submit: string;
  tone?: "primary" | "danger" | "small";
  /** Hidden fields. They also tell apart forms that share an action. */
  values?: Record<string, string>;
  /** The page that has the action, if not this one. */
  to?: string;
  inline?: boolean;
}

/** Gives the fields inside it a prefix for their ids and, after a failed submission, what had been typed. */
export function FieldGroup({
  id,
  formError,
  children,
}: PropsWithChildren<{ id: string; formError?: PageRequest["formError"] }>) {
  return <FormContext.Provider value={{ id, formError }}>{children}</FormContext.Provider>;
}

export function Form({ actionName, submit, tone, values, to, inline, children }: PropsWithChildren<FormProps>) {
  const { formError } = usePageRequest();
  const hidden = Object.entries({ do: actionName, ...values });
  const wasSubmitted = hidden.every(([name, value]) => formError?.fields[name] === value);
  const id = [actionName, ...Object.values(values ?? {}).slice(0, 1)].join("-");
  return (
    <form method="post" action={to} class={inline || !children ? "form inline" : "form"}>
      {hidden.map(([name, value]) => (
        <input type="hidden" name={name} value={value} />
      ))}
      <FieldGroup id={id} formError={wasSubmitted ? formError : undefined}>
        {children}
      </FieldGroup>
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
  const value = (input.type === "password" ? "" : (form.formError?.fields[name] ?? input.value)) ?? "";
  const fieldError = form.formError?.problem.facts.errors?.find(({ field }) => field === name)?.message;
  const common = {
    id,
    name,
    required: !optional,
    class: isCode ? "mono" : undefined,
    spellcheck: isCode ? false : undefined,
    "aria-invalid": fieldError ? ("true" as const) : undefined,
    "aria-describedby": fieldError || hint ? `${id}-hint` : undefined,
  };
  let control = <input {...common} autocomplete="off" {...input} value={value} />;
  // The HTML parser drops one line break after the opening tag.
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
      {(fieldError || hint) && (
        <small id={`${id}-hint`} class={fieldError ? "fault" : undefined}>
          {fieldError ? `${fieldError}.` : hint}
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
  const { formError } = useContext(FormContext);
  const isChecked = formError ? formError.fields[name]?.split(" ").includes(value) : checked;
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
