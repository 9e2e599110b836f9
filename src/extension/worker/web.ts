import { serve } from './serve';

const receive = serve((message) => self.postMessage(message));
self.onmessage = (event: MessageEvent) => receive(event.data);
