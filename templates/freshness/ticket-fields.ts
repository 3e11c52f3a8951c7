/** What a plugin may say of a package's ticket. */
export interface TicketFields {
  /** A repository as `owner/name`, or the key of a Linear team. */
  to?: string;
  assignee?: string;
  labels?: string[];
  /** Packages of one group share a ticket. */
  group?: string;
  /** As `YYYY-MM-DD`. */
  due?: string;
  /** Plain text, for the description. */
  sections?: { title: string; body: string }[];
}
