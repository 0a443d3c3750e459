import { evaluate } from './evaluate';
import type { Input } from './input';

addEventListener('message', ({ data }: MessageEvent<Input>) => postMessage(evaluate(data)));
postMessage('ready');
