/** Something that the user asked for and cannot have. Its message is for them, and debugging goes on. */
export class Refusal extends Error {}

export function refuse(message: string): never {
  throw new Refusal(message);
}
