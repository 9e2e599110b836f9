#include <stdio.h>
#include <time.h>

int main(void) {
  char text[300];
  time_t times[] = {0, -1, 951782400, 1104537600, 1230508800, 1609459199, 1700000000, 4102444800};
  for (int i = 0; i < 8; i++) {
    struct tm fields = *localtime(&times[i]);
    strftime(text, sizeof text, "%a %A %b %B %c %C %d %D %e %F %g %G %H %I %j %k %l %m %M %p %r %R %S %T %u %U %V %w %W", &fields);
    puts(text);
    strftime(text, sizeof text, "%x %X %y %Y %z %Z %% %-d %_m %^b %Q", &fields);
    printf("%s %s%s", text, ctime(&times[i]), asctime(gmtime(&times[i])));
    fields.tm_mday += 45;
    fields.tm_hour -= 30;
    printf("%.0f", difftime(mktime(&fields), times[i]));
    printf(" %d %d %d %d %d\n", fields.tm_year, fields.tm_mon, fields.tm_mday, fields.tm_wday, fields.tm_yday);
    printf("%zu\n", strftime(text, 4, "%Y", &fields));
  }
  struct tm only_a_date;
  only_a_date.tm_year = 124, only_a_date.tm_mon = 1, only_a_date.tm_mday = 29;
  strftime(text, sizeof text, "%F", &only_a_date);
  puts(text);
  return 0;
}
