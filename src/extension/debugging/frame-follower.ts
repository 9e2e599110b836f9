import type { DebugProtocol } from '@vscode/debugprotocol';
import { commands } from 'vscode';

/** VS Code needs a moment to take in the stack that it has just been sent. */
const SETTLE_MILLISECONDS = 50;

/**
 * A stop that the panel causes must leave the keyboard in the panel, so it carries `preserveFocusHint`. VS Code then
 * keeps showing the variables of the old frame. This selects the new one, by the one command that moves no focus.
 */
export class FrameFollower {
  private isDue = false;

  notice(message: DebugProtocol.ProtocolMessage): void {
    const { event, body } = message as DebugProtocol.StoppedEvent;
    if (event === 'stopped') this.isDue = body.preserveFocusHint === true;
    if (!this.isDue || (message as DebugProtocol.Response).command !== 'stackTrace') return;
    this.isDue = false;
    // Where an editor lacks the command, the user can still click the frame.
    const select = (): unknown =>
      commands.executeCommand('workbench.action.debug.focusProcess', null).then(undefined, () => undefined);
    setTimeout(select, SETTLE_MILLISECONDS);
  }
}
