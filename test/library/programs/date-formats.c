#define _GNU_SOURCE
#include <stdio.h>
#include <string.h>
#include <time.h>

static void parse(const char *text, const char *format) {
    struct tm date = {0};
    const char *rest = strptime(text, format, &date);
    printf("%s by %s: ", text, format);
    if (rest == NULL) puts("no");
    else printf("[%s] %d-%d-%d %d:%d:%d day %d of the week, %d of the year, %+ld\n", rest, date.tm_year, date.tm_mon, date.tm_mday,
                date.tm_hour, date.tm_min, date.tm_sec, date.tm_wday, date.tm_yday, date.tm_gmtoff);
}

int main(void) {
    const time_t moments[] = {1709210096, 946688461};
    const char *modifiers[] = {"", "-", "_", "0", "^", "#", "6", "_6", "-6", "012", "E", "O"};
    char format[16], text[128];
    for (int m = 0; m < 2; m++)
        for (const char *letter = "aAbBcCdDeFgGhHIjklmMnpPrRsStTuUVwWxXyYZ%q"; *letter; letter++)
            for (int i = 0; i < 12; i++) {
                sprintf(format, "%%%s%c", modifiers[i], *letter);
                size_t length = strftime(text, sizeof text, format, m ? localtime(&moments[m]) : gmtime(&moments[m]));
                printf("%s [%s] %zu\n", format, text, length);
            }
    struct tm date = *gmtime(moments);
    date.tm_gmtoff = -12600;
    date.tm_zone = "NST";
    printf("%zu ", strftime(text, sizeof text, "%z %Z %", &date));
    printf("%s %zu\n", text, strftime(text + 64, 4, "%Y", &date));
    mktime(&date);
    printf("%s %s%s", date.tm_zone, asctime_r(&date, text), ctime_r(moments + 1, text + 64));
    date.tm_mday = 400, date.tm_mon = 13, date.tm_sec = -3;
    printf("%s", asctime(&date));

    const char *pairs[][2] = {
        {"2023-11-05 dentist", "%Y-%m-%d "}, {"2023-13-05", "%F"}, {"5/3/99", "%d/%m/%y"}, {"12/31/68", "%D"},
        {"20240229", "%Y%m%d"}, {"tuesday, 3 SEP 2024", "%A, %e %b %Y"}, {"07:05 pm", "%I:%M %p"}, {"12:00:61 AM", "%r"},
        {"24:00", "%R"}, {"2024 060", "%Y %j"}, {"2024 10 3", "%Y %U %w"}, {"2021 1 Mon", "%Y %W %a"}, {"19 84", "%C %y"},
        {"86400x", "%s"}, {"10:00 -0330", "%H:%M %z"}, {"+05:30", "%z"}, {"Z", "%z"}, {"Thu Feb 29 12:34:56 2024", "%c"},
        {"  7%", "%d%%"}, {"March", "%B"}, {"Marc", "%B"}, {"45", "%d"}, {"1 UTC!", "%H %Z"}, {"", "%Y"}, {"2024", "%Y"},
        {"a b", "a%nb"}, {"3 x", "%m y"}, {"100", "%j"}, {"7", "%u"},
    };
    for (size_t i = 0; i < sizeof pairs / sizeof *pairs; i++) parse(pairs[i][0], pairs[i][1]);
}
