// A worker thread of threads.ts.
import { parentPort } from 'node:worker_threads'
import { serveConvolution } from '../analysis/moment/simd-steps.ts'

parentPort?.on('message', ({ job, thread }) => serveConvolution(job, thread))
