// The settings of `deps report`, `deps tickets` and `outdated-dependency`.

export const UPDATE_KINDS = ['major', 'minor', 'patch'] as const;
export type UpdateKind = (typeof UPDATE_KINDS)[number];

/** The days that each kind of update may wait. A policy without any only informs. */
export interface UpdatePolicy extends Partial<Record<UpdateKind, number>> {
  name: string;
  /** Patterns of names. Absent: all. */
  packages?: string[];
  /** Only packages that are, or only those that aren't, mere dev dependencies. */
  dev?: boolean;
}

export interface FreshnessSettings {
  policies?: UpdatePolicy[];
  /** Patterns of names, by owner. */
  owners?: Record<string, string[]>;
  ignore?: string[];
}

interface TicketRoute {
  /** A repository as `owner/name`, or the key of a Linear team. */
  to?: string;
  labels?: string[];
  /** A GitHub login, or the e-mail address of a Linear user. */
  assignee?: string;
}

export const TRACKERS = ['github', 'linear'] as const;

export interface TicketSettings extends TicketRoute {
  tracker?: (typeof TRACKERS)[number];
  /** By owner. */
  routes?: Record<string, TicketRoute>;
  /** Patterns of names, by the name of the ticket that they share. */
  groups?: Record<string, string[]>;
  maxOpen?: number;
  cooldownDays?: number;
  leadDays?: number;
}
