// A run, spoken as the Debug Adapter Protocol.
// The package's own entry needs Node, and this also runs in a browser's worker.
import { Event, Response } from '@vscode/debugadapter/lib/messages';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { Breakpoints } from './breakpoints/breakpoints';
import { BreakpointRequests, WARNINGS_FILTER } from './breakpoints/requests';
import type { Debuggee } from './debuggee';
import { readLaunchConfiguration } from './launch-configuration';
import { Refusal, refuse } from './refusal';
import { Sources } from './sources';
import { type DriverListener, type Command, Driver } from './stepping/driver';
import { END_OF_INPUT, type Stop } from './stepping/stops';
import { Inspection } from './values/inspection';

const THREAD = 1;
/** Breakpoints are best asked for once there is a program, but some clients launch only after they have set them. */
const LAUNCH_PATIENCE_MILLISECONDS = 300;

const CAPABILITIES: DebugProtocol.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsStepBack: true,
  supportsConditionalBreakpoints: true,
  supportsHitConditionalBreakpoints: true,
  supportsLogPoints: true,
  supportsFunctionBreakpoints: true,
  supportsDataBreakpoints: true,
  supportsBreakpointLocationsRequest: true,
  supportsEvaluateForHovers: true,
  supportsExceptionInfoRequest: true,
  supportsReadMemoryRequest: true,
  supportsDelayedStackTraceLoading: true,
  supportsTerminateRequest: true,
  exceptionBreakpointFilters: [{ filter: WARNINGS_FILTER, label: 'Leaks and unset numbers', default: false }],
};

/** Returns the response's body. What it gives to `afterwards` runs once the response is out. */
type Handler = (args: never, afterwards: (action: () => void) => void) => unknown;

function messageOf(error: unknown): string {
  if (error instanceof Refusal) return error.message;
  return `Pointerscope could not do that, which is no fault of your program: ${error instanceof Error ? error.message : error}`;
}

/** The way to the editor, which numbers the messages. */
export interface Client {
  sendResponse(response: DebugProtocol.Response): void;
  sendEvent(event: DebugProtocol.Event): void;
  /** The editor has left. */
  close(): void;
}

export class Adapter {
  private readonly sources: Sources;
  private readonly breakpoints: Breakpoints;
  private readonly breakpointRequests: BreakpointRequests;
  private readonly handlers: Map<string, Handler>;
  private session?: { driver: Driver; inspection: Inspection };
  private isConfigured = false;
  private hasAskedForConfiguration = false;
  private patience?: ReturnType<typeof setTimeout>;
  private queue = Promise.resolve();

  constructor(
    private readonly debuggee: Debuggee,
    private readonly client: Client,
  ) {
    this.sources = new Sources(debuggee);
    this.breakpoints = new Breakpoints(debuggee);
    this.breakpointRequests = new BreakpointRequests(this.breakpoints, this.sources);
    this.handlers = new Map(
      Object.entries({ ...this.lifeHandlers(), ...this.moveHandlers(), ...this.questionHandlers() }),
    );
  }

  shutdown(): void {
    clearTimeout(this.patience);
    this.session?.driver.close();
    this.client.close();
  }

  /** One at a time, so that what follows a launch finds the program there. */
  receive(request: DebugProtocol.Request): void {
    this.queue = this.queue.then(() => this.answer(request));
  }

  private async answer(request: DebugProtocol.Request): Promise<void> {
    const response: DebugProtocol.Response = new Response(request);
    let action: (() => void) | undefined;
    try {
      const handler =
        this.handlers.get(request.command) ?? refuse(`Pointerscope does not support "${request.command}".`);
      response.body = await handler((request.arguments ?? {}) as never, (later) => void (action = later));
    } catch (error) {
      // As a variable, so that braces in the user's text are not read as placeholders.
      const message = messageOf(error);
      const details = {
        id: 1,
        format: '{_message}',
        variables: { _message: message },
        showUser: request.command === 'launch',
      };
      return this.client.sendResponse({ ...response, success: false, message, body: { error: details } });
    }
    this.client.sendResponse(response);
    try {
      action?.();
    } catch (error) {
      this.listener.failed(error);
    }
  }

  private get running(): { driver: Driver; inspection: Inspection } {
    return this.session ?? refuse('No program is running.');
  }

  private lifeHandlers(): Record<string, Handler> {
    return {
      initialize: (args: DebugProtocol.InitializeRequestArguments) => {
        if (args.pathFormat === 'uri') refuse('Pointerscope takes paths, not URIs.');
        this.sources.initialize(args);
        this.patience = setTimeout(() => this.askForConfiguration(), LAUNCH_PATIENCE_MILLISECONDS);
        return CAPABILITIES;
      },
      launch: async (args: unknown, afterwards) => {
        if (this.session) refuse('A program is running already.');
        clearTimeout(this.patience);
        const configuration = readLaunchConfiguration(args);
        await this.debuggee.launch(configuration);
        const driver = new Driver(this.debuggee, this.breakpoints, configuration, this.listener);
        this.session = { driver, inspection: new Inspection(driver, this.sources) };
        this.askForConfiguration();
        if (this.isConfigured) afterwards(() => driver.start());
      },
      configurationDone: (_, afterwards) => {
        if (!this.isConfigured) afterwards(() => this.session?.driver.start());
        this.isConfigured = true;
      },
      terminate: (_, afterwards) => {
        this.session?.driver.close();
        afterwards(() => this.tell('terminated'));
      },
      disconnect: (_, afterwards) => afterwards(() => this.shutdown()),
    };
  }

  private moveHandlers(): Record<string, Handler> {
    const move =
      (command: Command): Handler =>
      (_, afterwards) => {
        const { driver } = this.running;
        if (driver.isMoving) refuse('The program is running. Pause it first.');
        afterwards(() => driver.move(command));
        return command === 'continue' ? { allThreadsContinued: true } : undefined;
      };
    const commands: Command[] = ['continue', 'next', 'stepIn', 'stepOut', 'stepBack', 'reverseContinue'];
    return {
      ...Object.fromEntries(commands.map((command) => [command, move(command)])),
      pause: (_, afterwards) => afterwards(() => this.session?.driver.pause()),
    };
  }

  private questionHandlers(): Record<string, Handler> {
    const requests = this.breakpointRequests;
    return {
      setBreakpoints: (args) => requests.setBreakpoints(args),
      setFunctionBreakpoints: (args) => requests.setFunctionBreakpoints(args),
      setDataBreakpoints: (args) => requests.setDataBreakpoints(args),
      setExceptionBreakpoints: (args) => requests.setExceptionBreakpoints(args),
      breakpointLocations: (args) => requests.breakpointLocations(args),
      dataBreakpointInfo: (args) => this.dataBreakpointInfo(args),
      threads: () => ({ threads: [{ id: THREAD, name: 'program' }] }),
      source: ({ source, sourceReference }: DebugProtocol.SourceArguments) => ({
        content: this.sources.text(source?.sourceReference ?? sourceReference),
      }),
      stackTrace: (args) => this.running.inspection.stackTrace(args),
      scopes: (args) => this.running.inspection.scopes(args),
      variables: (args) => this.running.inspection.variables(args),
      readMemory: (args) => this.running.inspection.readMemory(args),
      exceptionInfo: () => this.running.inspection.exceptionInfo(),
      evaluate: (args: DebugProtocol.EvaluateArguments, afterwards) => {
        const { driver, inspection } = this.running;
        if (args.context !== 'repl' || !driver.wantsInput) return inspection.evaluate(args);
        afterwards(() => driver.giveInput(args.expression === END_OF_INPUT ? undefined : `${args.expression}\n`));
        return { result: '', variablesReference: 0 };
      },
    };
  }

  private dataBreakpointInfo(
    args: DebugProtocol.DataBreakpointInfoArguments,
  ): DebugProtocol.DataBreakpointInfoResponse['body'] {
    try {
      const watched = this.running.inspection.watchable(args);
      return {
        dataId: this.breakpointRequests.offer(watched),
        description: watched.label,
        accessTypes: ['write'],
        canPersist: false,
      };
    } catch (error) {
      return { dataId: null, description: messageOf(error) };
    }
  }

  private tell(event: string, body?: object): void {
    this.client.sendEvent(new Event(event, body));
  }

  private askForConfiguration(): void {
    if (!this.hasAskedForConfiguration) this.tell('initialized');
    this.hasAskedForConfiguration = true;
  }

  private readonly listener: DriverListener = {
    stopped: ({ reason, description, finding, breakpoints, isHostsMove }: Stop) => {
      this.session?.inspection.forget();
      const body: DebugProtocol.StoppedEvent['body'] = {
        reason,
        description,
        text: finding?.message,
        threadId: THREAD,
        allThreadsStopped: true,
        hitBreakpointIds: breakpoints?.map(({ id }) => id),
        preserveFocusHint: isHostsMove,
      };
      this.tell('stopped', body);
    },
    continued: () => this.tell('continued', { threadId: THREAD, allThreadsContinued: true }),
    ended: (exitCode) => {
      this.tell('exited', { exitCode });
      this.tell('terminated');
    },
    print: ({ category, text, at }) =>
      this.tell('output', { category, output: text, ...(at && this.sources.toClient(at)) }),
    breakpointsChanged: (breakpoints) => {
      for (const breakpoint of breakpoints)
        this.tell('breakpoint', { reason: 'changed', breakpoint: this.breakpointRequests.present(breakpoint) });
    },
    failed: (error) => this.tell('output', { category: 'important', output: `${messageOf(error)}\n` }),
  };
}
