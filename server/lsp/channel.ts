/** The connection, typed by ../protocol.ts: parameters are checked, tokens become signals, faults become responses. */
import * as v from 'valibot';
import {
  type CancellationToken,
  type Connection,
  ErrorCodes,
  LSPErrorCodes,
  ResponseError,
} from 'vscode-languageserver';
import { messageOf, UsageError, UserError } from '../errors';
import type { ClientNotifications, ParamsOf, Requests, ResultOf, ServerNotifications } from '../protocol';
import { NOTIFICATION_PARAMS, REQUEST_PARAMS } from './params';

export class Channel {
  constructor(readonly connection: Connection) {}

  onRequest<Method extends keyof Requests>(
    method: Method,
    handle: (params: ParamsOf<Method>, signal: AbortSignal) => Promise<ResultOf<Method>>,
  ): void {
    this.connection.onRequest(method, (params: unknown, token: CancellationToken) =>
      this.answer(token, (signal) => handle(checked(REQUEST_PARAMS[method], params), signal)),
    );
  }

  onNotification<Method extends keyof ClientNotifications>(
    method: Method,
    handle: (params: ClientNotifications[Method]) => void,
  ): void {
    this.connection.onNotification(method, (params: unknown) => handle(checked(NOTIFICATION_PARAMS[method], params)));
  }

  notify<Method extends keyof ServerNotifications>(method: Method, params: ServerNotifications[Method]): void {
    void this.connection.sendNotification(method, params);
  }

  /** Runs one request. Whatever goes wrong stays within it. */
  async answer<Result>(token: CancellationToken, work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    const aborter = new AbortController();
    const cancel = (): void => aborter.abort(new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.'));
    const listener = token.onCancellationRequested(cancel);
    if (token.isCancellationRequested) cancel();
    try {
      return await work(aborter.signal);
    } catch (error) {
      throw this.responseTo(error);
    } finally {
      listener.dispose();
    }
  }

  private responseTo(error: unknown): ResponseError {
    if (error instanceof ResponseError) return error;
    if (error instanceof UsageError) return new ResponseError(ErrorCodes.InvalidParams, error.inEditor);
    if (error instanceof UserError) return new ResponseError(LSPErrorCodes.RequestFailed, error.inEditor);
    this.connection.console.error((error instanceof Error && error.stack) || messageOf(error));
    return new ResponseError(ErrorCodes.InternalError, `${messageOf(error)} The FASTA Find log has the details.`);
  }
}

function checked<Params>(schema: v.GenericSchema<Params>, params: unknown): Params {
  const { success, output, issues } = v.safeParse(schema, params);
  if (success) return output;
  throw new UsageError(`${v.getDotPath(issues[0]) ?? 'The parameters'}: ${issues[0].message}.`);
}
