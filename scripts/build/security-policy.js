/** Office.js comes from the first host, and on the web it loads MicrosoftAjax.js from the second. */
const OFFICE_SCRIPTS = ["https://appsforoffice.microsoft.com", "https://ajax.aspnetcdn.com"];

/** Puts a content security policy first in a page's head. No page may send anything to another origin. */
function withSecurityPolicy(html, { office = false } = {}) {
  const policy = [
    "default-src 'self'",
    ["script-src 'self' 'wasm-unsafe-eval'", ...(office ? OFFICE_SCRIPTS : [])].join(" "),
    // Fluent and Univer write their styles at run time.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
  const charset = /<meta charset[^>]*>/i;
  if (!charset.test(html)) throw new Error("A page needs <meta charset> first in its head");
  return html.replace(charset, `$&\n    <meta http-equiv="Content-Security-Policy" content="${policy}" />`);
}

module.exports = { withSecurityPolicy };
