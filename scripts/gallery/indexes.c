int slot[6], front, rear;

void put(int value) {
  slot[rear] = value;
  rear = (rear + 1) % 6;
}

int take(void) {
  int value = slot[front];
  front = (front + 1) % 6;
  return value;
}

int main(void) {
  for (int ticket = 10; ticket < 18; ticket++) {
    put(ticket);
    if (ticket > 13) take();
  }
  int marks[10] = { 4, 9, 15, 22, 31, 40, 52, 67, 73, 88 };
  for (int lo = 0, hi = 9; lo <= hi;) {
    int mid = (lo + hi) / 2;
    if (marks[mid] < 52) lo = mid + 1;
    else
      hi = mid - 1; // draw
  }
  return take();
}
