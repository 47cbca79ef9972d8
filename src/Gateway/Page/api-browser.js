// Settings of the API browser. Its requests go where this file came from, whatever a proxy has told the gateway.
export default { servers: [{ url: new URL("..", import.meta.url).href.slice(0, -1) }] };
