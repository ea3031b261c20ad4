import { startServer } from "../support/server.js";

export default async function serve() {
  const { origin, stop } = await startServer();
  process.env.FARSIGHT_ORIGIN = origin;
  return stop;
}
