export { type ClosableExecutor, type FileOptions, fileExecutor, type ThreadOptions, threadExecutor } from "./local";
export { type QueueOptions, queueExecutor } from "./queue";
