#include "widgets/forms/finding_label.h"
#include "widgets/common/small_widgets.h"

void wt_finding_show(GtkLabel *label, const WtFinding *finding, const char *title)
{
  gtk_widget_set_visible(GTK_WIDGET(label), finding != NULL);
  if (!finding)
    return;
  g_autofree char *valid = g_utf8_make_valid(finding->text, -1);
  const size_t subject = strcspn(valid, " ");
  const bool is_path = title && memchr(valid, '.', subject) && g_ascii_islower(valid[0]);
  g_autofree char *plain = g_strconcat(is_path ? title : "", valid + (is_path ? subject : 0), NULL);
  g_autofree char *text = wt_sentence(plain);
  wt_label_show(label, text);
  gtk_widget_set_css_classes(
      GTK_WIDGET(label),
      (const char *[]){"caption", finding->severity == WT_ERROR ? "error" : "warning", NULL});
}
