int heap[10] = { 91, 72, 85, 40, 35, 13, 57 }, size = 7;

void insert(int value) {
  int child = size++;
  heap[child] = value;
  while (child > 0) {
    int parent = (child - 1) / 2;
    if (heap[parent] >= heap[child]) return;
    heap[child] = heap[parent]; // draw
    heap[parent] = value;
    child = parent;
  }
}

int main(void) {
  insert(80);
}
