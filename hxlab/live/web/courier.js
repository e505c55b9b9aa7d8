// Asks the server for frames. It lives in a fragment of its own, so the page is not run again.

let listening = null;

export default function mount({ data, setTriggerValue }) {
  const first = !listening || listening.signal.aborted;
  listening?.abort();
  const own = (listening = new AbortController());
  const ask = (event) => setTriggerValue("ask", event.detail);
  document.addEventListener("hx-ask", ask, { signal: own.signal });
  if (data) document.dispatchEvent(new CustomEvent("hx-frames", { detail: JSON.parse(data) }));
  else if (first) document.dispatchEvent(new CustomEvent("hx-courier"));
  return () => own.abort();
}
