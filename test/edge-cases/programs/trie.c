/* A set of lower-case words. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct Trie { struct Trie *child[26]; bool isWord; } Trie;

Trie *trie_node(void) { return calloc(1, sizeof(Trie)); }

void trie_insert(Trie *root, const char *word) {
    for (; *word; word++) {
        if (!root->child[*word - 'a']) root->child[*word - 'a'] = trie_node();
        root = root->child[*word - 'a'];
    }
    root->isWord = true;
}

bool trie_contains(const Trie *root, const char *word) {
    for (int i = 0; word[i] != '\0'; i++) {
        root = root->child[word[i] - 'a'];
        if (root == NULL) return false;
    }
    return root->isWord;
}

void trie_free(Trie *root) {
    if (!root) return;
    for (int i = 0; i < 26; i++) trie_free(root->child[i]);
    free(root);
}

int main(void) {
    Trie *words = trie_node();
    trie_insert(words, "tea");
    printf("%d\n", trie_contains(words, "tea"));
    trie_free(words);
}
