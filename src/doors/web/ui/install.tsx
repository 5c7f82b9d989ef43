import type { InstallLine } from "../../../convert/install-lines.ts";
import { Copyable } from "./parts.tsx";

/** Radio buttons choose the line that shows, so it needs no script. */
export const ClientPicker = ({ lines }: { lines: InstallLine[] }) => (
  <fieldset class="picker">
    <legend class="visually-hidden">Client</legend>
    {lines.map(({ client, label, line, file }, index) => (
      <>
        <label>
          <input type="radio" name="client" value={client} checked={index === 0} />
          {label}
        </label>
        <div>
          <Copyable text={line} what={`the line for ${label}`} />
          {file && (
            <small>
              Put it in <code>{file}</code>.
            </small>
          )}
        </div>
      </>
    ))}
  </fieldset>
);
