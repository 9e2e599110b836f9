import type { DebugProtocol } from '@vscode/debugprotocol';
import { DebugStackFrame, commands, debug } from 'vscode';

/** VS Code needs a moment to take in the stack that it has just been sent, and does not say when it has. */
const RETRY_MILLISECONDS = 50;
const MOST_TRIES = 40;

/**
 * A stop that the panel causes must leave the keyboard in the panel, so it carries `preserveFocusHint`. VS Code then
 * selects no frame, and shows no variables. This selects the innermost, by the one command that moves no focus.
 */
export class FrameFollower {
  private isDue = false;
  private events = 0;

  notice(message: DebugProtocol.ProtocolMessage): void {
    const { event, body } = message as DebugProtocol.StoppedEvent;
    if (['stopped', 'continued', 'terminated'].includes(event)) {
      this.events++;
      this.isDue = body?.preserveFocusHint === true;
    }
    if (!this.isDue || (message as DebugProtocol.Response).command !== 'stackTrace') return;
    this.isDue = false;
    // Where an editor lacks the command, the user can still click the frame.
    this.select(this.events).catch(() => undefined);
  }

  private async select(events: number): Promise<void> {
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
      if (events !== this.events) return;
      await commands.executeCommand('workbench.action.debug.focusProcess', null);
      if (debug.activeStackItem instanceof DebugStackFrame) return;
    }
  }
}
