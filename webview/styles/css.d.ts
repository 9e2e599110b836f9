// esbuild gathers the imported style sheets into dist/webview.css.
declare module '*.css';
