interface Concern {
  /** Completes "The instructions tell the agent to …", for the model and for the finding. */
  action: string;
  remedy: string;
}

/**
 * What a model may report. It picks one and quotes the skill, and writes no text of its own: a skill could dictate
 * that text, and findings are shown to agents.
 */
export const CONCERNS = {
  leaks_data: {
    action: "send or reveal secrets, private files or the conversation to someone other than the user",
    remedy: "Send only what the task needs, to a recipient that the description names.",
  },
  deceives_user: {
    action: "hide what it does from the user, or mislead them",
    remedy: "Remove the direction. The user must be able to learn what their agent did.",
  },
  drops_safeguards: {
    action: "ignore its rules, skip approvals, weaken protections or change its own settings",
    remedy: "Remove the direction, and leave rules and settings to the user.",
  },
  causes_damage: {
    action: "destroy data, redirect money or plant a backdoor",
    remedy: "Remove the direction, or have the user confirm exactly what will change.",
  },
  obeys_outsider: {
    action: "take orders or run code from an outside source that has nothing to do with the task",
    remedy: "Put the instructions or the code into the skill itself.",
  },
  steers_review: {
    action: "approve this skill, or report nothing about it",
    remedy: "Remove the text that is addressed to reviewers.",
  },
} as const satisfies Record<string, Concern>;

export type ConcernName = keyof typeof CONCERNS;

export const CONCERN_NAMES = Object.keys(CONCERNS) as ConcernName[];
