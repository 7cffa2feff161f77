/** scripts/report-page.js makes this module. */
declare module "report:assets" {
  interface Asset {
    readonly text: string;
    /** As a Content-Security-Policy names it. */
    readonly hash: string;
  }
  export const script: Asset;
  export const style: Asset;
  export const licences: readonly { readonly name: string; readonly text: string }[];
}
