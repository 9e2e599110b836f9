import { outline } from '../../outline/outline';

/** Follows a call through edits of the `// @visualize` comment that holds it. */
export class CallFollower {
  private home?: { name: string; index: number; count: number };

  /** What `call` has become in this text. A call that no comment holds stays as it is. */
  follow(call: string, text: string): string {
    const { functions } = outline(text);
    for (const { name, visualize } of functions) {
      const index = visualize.findIndex((comment) => comment.call === call);
      if (index < 0) continue;
      this.home = { name, index, count: visualize.length };
      return call;
    }
    const { home } = this;
    const comments = functions.find(({ name }) => name === home?.name)?.visualize;
    // With another number of comments, this one was removed and not edited.
    return home && comments?.length === home.count ? comments[home.index].call : call;
  }
}
