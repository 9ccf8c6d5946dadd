declare module 'virtual:processor-source' {
  const source: string;
  export default source;
}

declare module 'virtual:capture-source' {
  const source: string;
  export default source;
}

declare module 'virtual:playback-source' {
  const source: string;
  export default source;
}
