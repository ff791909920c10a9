for (const m of process.argv.slice(2)) {
  const a = process.cpuUsage();
  await import(m);
  const b = process.cpuUsage(a);
  console.log(((b.user + b.system) / 1000).toFixed(0), m);
}
console.log("total", (process.cpuUsage().user + process.cpuUsage().system) / 1000);
