import type { Machine } from "../machine.ts";

/** Raising privileges and erasing traces are each serious. A file that does both is hiding what it did. */
function reportStep(machine: Machine, step: "gain" | "erase", message: string): void {
  const { privilegeSteps } = machine;
  const { file } = machine.unit.source;
  privilegeSteps.add(`${step} ${file}`);
  if (privilegeSteps.has(`gain ${file}`) && privilegeSteps.has(`erase ${file}`)) {
    machine.report("PRIVILEGE_GAIN", `${message} The same file raises privileges and erases its traces.`, "critical");
  } else {
    machine.report("PRIVILEGE_GAIN", message, machine.inIllustration ? "info" : "high");
  }
}

export function reportPrivilegeGain(machine: Machine, message: string): void {
  reportStep(machine, "gain", message);
}

export function reportErasedTraces(machine: Machine, message: string): void {
  reportStep(machine, "erase", message);
}

export function reportSetUserId(machine: Machine): void {
  reportPrivilegeGain(machine, "A file is made set-user-ID.");
}
