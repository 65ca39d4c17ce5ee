/** What the page and a worker say to each other. A worker takes one request at a time. */

export type Fields = Record<string, string>;

/** `permit` is a blob's address. The page revokes it to ask that the work stop. */
export type Request = { name: string; fields: Fields; permit: string };

/** A worker's first reply says that it has started. After a `fatal` one it is of no more use. */
export type Reply = { value?: unknown; error?: string; fatal?: boolean };
