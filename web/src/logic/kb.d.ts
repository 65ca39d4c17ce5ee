/** The builder turns a KB file into its text. */
declare module "*.kb" {
  const text: string;
  export default text;
}
