/** The build takes in a source as its text. */
declare module '*.in' {
  const text: string;
  export default text;
}
