// Stands in for Node's `url` module in the web bundle, where @vscode/debugadapter asks for it.
export const { URL } = globalThis;
