/* A graph as adjacency lists. Its vertices are the caller's to get right. */
#include <stdio.h>
#include <stdlib.h>

typedef struct Edge { int to; struct Edge *next; } Edge;
typedef struct { int vertices, edges; Edge **out; } Graph;

Graph *graph_create(int vertices) {
    Graph *g = malloc(sizeof *g);
    *g = (Graph){vertices, 0, calloc(vertices, sizeof(Edge *))};
    return g;
}

void add_edge(Graph *g, int from, int to) {
    Edge *edge = malloc(sizeof *edge);
    *edge = (Edge){to, g->out[from]};
    g->out[from] = edge;
    g->edges++;
}

void remove_edge(Graph *g, int from, int to) {
    Edge **link = &g->out[from];
    while (*link && (*link)->to != to) link = &(*link)->next;
    Edge *edge = *link;
    if (edge) *link = edge->next;
    free(edge);
}

int reaches_twice(const Graph *g, int from) {
    int count = 0;
    for (Edge *e = g->out[from]; e; e = e->next) count += g->out[e->to] != NULL;
    return count;
}

int main(void) {
    Graph *g = graph_create(6);
    add_edge(g, 0, 5);
    add_edge(g, 5, 3);
    remove_edge(g, 5, 3);
    printf("%d\n", reaches_twice(g, 0));
}
