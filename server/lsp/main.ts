import { createConnection } from 'vscode-languageserver/node';
import { startServer } from './server';

// The transport comes from the arguments: --stdio, --node-ipc or --socket=PORT.
startServer(createConnection());
