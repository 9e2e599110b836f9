#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct account { int number; char name[30]; float balance; } acc;
FILE *fp, *ft;

void create() {
  fp = fopen("bank.dat", "ab");
  printf("\nNumber: "); scanf("%d", &acc.number);
  fflush(stdin);
  printf("Name: "); scanf(" %[^\n]s", acc.name);
  printf("Deposit: "); scanf("%f", &acc.balance);
  fwrite(&acc, sizeof(acc), 1, fp);
  fclose(fp);
}

void list() {
  if ((fp = fopen("bank.dat", "rb")) == NULL) { perror("bank.dat"); return; }
  printf("\n%-6s%-20s%10s\n", "No.", "Name", "Balance");
  while (fread(&acc, sizeof(struct account), 1, fp)) printf("%-6d%-20s%10.2f\n", acc.number, acc.name, acc.balance);
  fclose(fp);
}

void interest() {
  long size = sizeof acc;
  fp = fopen("bank.dat", "rb+");
  while (fread(&acc, size, 1, fp) == 1) {
    acc.balance *= 1.035;
    fseek(fp, -size, SEEK_CUR);
    fwrite(&acc, size, 1, fp);
    fseek(fp, 0, SEEK_CUR);
  }
  fclose(fp);
}

void delete() {
  int number;
  scanf("%d", &number);
  fp = fopen("bank.dat", "rb");
  ft = fopen("temp.dat", "wb");
  while (fread(&acc, sizeof acc, 1, fp) == 1)
    if (acc.number != number) fwrite(&acc, sizeof acc, 1, ft);
  fclose(fp); fclose(ft);
  remove("bank.dat");
  rename("temp.dat", "bank.dat");
}

main() {
  char choice;
  do {
    printf("\n[c]reate [l]ist [i]nterest [d]elete [q]uit: ");
    scanf(" %c", &choice);
    switch (tolower(choice)) {
      case 'c': create(); break;
      case 'l': list(); break;
      case 'i': interest(); break;
      case 'd': delete(); break;
      case 'q': exit(0);
      default: puts("Wrong choice!");
    }
  } while (1);
}
