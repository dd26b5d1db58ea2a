import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { EventEmitter, window, workspace, type CancellationToken } from 'vscode';
import {
  CodeLensRequest,
  ExecuteCommandRequest,
  LanguageClient,
  RevealOutputChannelOn,
  State,
  WorkDoneProgress,
  type CodeLens,
  type LanguageClientOptions,
} from 'vscode-languageclient/node';
import { showError } from '../notifications';
import { findJava, javaEnvironment, javaHomeSetting } from './java';
import { outdatedNotice, simulateCommand, type RunRequest, type ServerCommands } from './protocol';

// The JVM's own warnings would go to standard output, which is the protocol's channel.
const quiet = ['-Xlog:disable', '-Xlog:all=warning:stderr'];
// The quick compiler alone gives the first verdicts sooner, in less memory.
const light = ['-XX:+UseSerialGC', '-XX:TieredStopAtLevel=1', '-Xms64m'];
const javaArguments = [...quiet, ...light, '-jar', 'hilger.jar', 'lsp'];

/** The bundled server. It starts at once, and again whenever the user chooses another Java. */
export class LanguageServer {
  private readonly log = window.createOutputChannel('Hilger', { log: true });
  private readonly javaChoice = workspace.onDidChangeConfiguration((change) => {
    if (change.affectsConfiguration(javaHomeSetting)) {
      this.client = this.stopClient().then(() => this.startClient());
      this.client.catch(showError);
    }
  });
  private readonly outdated = new EventEmitter<string | undefined>();
  /** A file that this model rests on has changed. Without a model, a new server has taken over and knows of no run. */
  readonly onOutdated = this.outdated.event;
  private client: Promise<LanguageClient>;

  constructor(
    private readonly jarFolder: string,
    private readonly onSimulateLens: (run: RunRequest) => Promise<void>,
  ) {
    this.client = this.startClient();
    this.client.catch(showError);
  }

  async execute<Command extends keyof ServerCommands>(
    command: Command,
    argument: ServerCommands[Command]['argument'],
    cancellation?: CancellationToken,
    onProgress?: (percent: number) => void,
  ): Promise<ServerCommands[Command]['answer']> {
    const client = await this.client;
    const workDoneToken = randomUUID();
    const progress = client.onProgress(WorkDoneProgress.type, workDoneToken, (news) => {
      if (news.kind === 'report') {
        onProgress?.(news.percentage ?? 0);
      }
    });
    try {
      const request = { command, arguments: [argument], workDoneToken };
      const answer: unknown = await client.sendRequest(ExecuteCommandRequest.type, request, cancellation);
      return answer as ServerCommands[Command]['answer'];
    } finally {
      progress.dispose();
    }
  }

  async codeLenses(uri: string): Promise<CodeLens[]> {
    const client = await this.client;
    return (await client.sendRequest(CodeLensRequest.type, { textDocument: { uri } })) ?? [];
  }

  async stop(): Promise<void> {
    this.javaChoice.dispose();
    await this.stopClient();
    this.outdated.dispose();
    this.log.dispose();
  }

  private async startClient(): Promise<LanguageClient> {
    const configured = workspace.getConfiguration().get<string | null>(javaHomeSetting) ?? '';
    const java = await findJava(configured, process.env, join(this.jarFolder, 'runtime'));
    this.log.info(`Starting the server with ${java}`);
    const server = { command: java, args: javaArguments, options: { cwd: this.jarFolder, env: javaEnvironment } };
    const client = new LanguageClient('hilger', 'Hilger', server, this.clientOptions());
    client.onNotification(outdatedNotice, ({ uri }: { uri: string }) => {
      this.outdated.fire(uri);
    });
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Running) {
        this.outdated.fire(undefined);
      }
    });
    await client.start();
    return client;
  }

  private async stopClient(): Promise<void> {
    try {
      await (await this.client).dispose();
    } catch (error) {
      this.log.debug('There was no running server to stop.', error);
    }
  }

  private clientOptions(): LanguageClientOptions {
    return {
      documentSelector: ['file', 'untitled'].map((scheme) => ({ language: 'hilger', scheme })),
      initializationOptions: { plotPanel: true, librarySources: true, grammar: true, outdatedNotices: true },
      outputChannel: this.log,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      middleware: {
        // The client library registers the server's commands itself, and would drop a simulation's answer.
        executeCommand: (command, args, next): unknown =>
          command === simulateCommand ? this.onSimulateLens(args[0] as RunRequest) : next(command, args),
      },
    };
  }
}
