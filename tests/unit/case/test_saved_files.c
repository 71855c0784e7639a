/* The same case as editors save it and people type it. */
#include "support/cases.h"
#include <glib/gstdio.h>
#include <locale.h>
#include <string.h>

#define ACCENTED "# bou\u00E9e \u2013 20 \u00B0C\ntitle: Bou\u00E9e\n" SMALL_CASE

static char *json_of_bytes(const char *bytes, size_t length)
{
  g_autoptr(WtReport) report = wt_check_bytes(bytes, length, "case.yaml", (WtCheckOptions){0});
  return wt_report_json(report);
}

static void assert_same_as_clean(const char *bytes, size_t length)
{
  g_autofree char *clean = json_of_bytes(SMALL_CASE, strlen(SMALL_CASE));
  g_autofree char *found = json_of_bytes(bytes, length);
  g_assert_cmpstr(found, ==, clean);
}

static void test_encodings(void)
{
  const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "WINDOWS-1252"};
  for (size_t i = 0; i < G_N_ELEMENTS(encodings); i++) {
    const bool is_unicode = encodings[i][0] == 'U';
    g_autofree char *text = replaced(is_unicode ? "\uFEFF" ACCENTED : ACCENTED, "\n", "\r\n");
    size_t length = 0;
    g_autofree char *bytes = g_convert(text, -1, encodings[i], "UTF-8", NULL, &length, NULL);
    assert_same_as_clean(bytes, length);
    if (g_str_has_prefix(encodings[i], "UTF-16"))
      assert_same_as_clean(bytes + 2, length - 2);
  }
}

static void test_ways_of_typing(void)
{
  static const char *const changes[][2] = {
      {"cylinder", "Cylinder"},
      {"density", "DENSITY"},
      {"0.1}", "1E-1}"},
      {"0.2", ".2"},
      {"500", "+5e2"},
      {"500", "\"500\""},
      {"\n", "\r"},
      {"\n", " \t\n\t\n\t# note\n"},
      {": {", ":\t{"},
      {"tank:", "---\ntank:"},
      {"[2, 1]", "[2,1]"},
      {"500}\n", "500}\n...\n"},
      {"500}\n", "500}\n\x1A"},
      {"bodies:", "waves:\nprobes:\nbodies:"},
      {"[1, 0.5]", "[1,0.5], rotation: \u22120"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(changes); i++) {
    g_autofree char *text = replaced(SMALL_CASE, changes[i][0], changes[i][1]);
    assert_same_as_clean(text, strlen(text));
  }
}

static void test_a_guessed_code_page_is_told(void)
{
  g_autofree char *text = replaced(SMALL_CASE, "buoy", "bou\xE9\x65");
  g_autoptr(WtReport) report = check_case(text, NULL);
  assert_only_finding(report, WT_WARNING, "case.yaml:5:", "Windows-1252");
  g_autoptr(WtCase) setup = wt_report_take_case(report);
  g_assert_cmpstr(setup->bodies[0].name, ==, "bou\u00E9e");
  g_assert_true(g_utf8_validate(wt_case_text(setup), -1, NULL));
  g_autoptr(WtReport) cyrillic = check_case(SMALL_CASE "title: \xC2\xEE\xEB\xED\xE0\n", NULL);
  assert_only_finding(cyrillic, WT_WARNING, "case.yaml:6:", "UTF-8");
}

static void test_places_count_characters(void)
{
  g_autoptr(WtReport) report =
      check_case("\uFEFF# \u6CE2\r\n" EMPTY_2D "probes: [{name: \u6CE2\u6D6A, at: [0,05]}]", NULL);
  assert_only_finding(report, WT_ERROR, "case.yaml:4:26: ", "`0,05`");
}

static void test_files(void)
{
  g_autofree char *folder = g_dir_make_tmp("Mes donn\u00E9es (2) XXXXXX", NULL);
  g_autofree char *path = g_build_filename(folder, "\u6CE2 1.YML", NULL);
  g_autoptr(WtReport) missing = wt_check_load(path, (WtCheckOptions){0});
  assert_only_finding(missing, WT_ERROR, path, "cannot be read");
  g_autoptr(WtReport) directory = wt_check_load(folder, (WtCheckOptions){0});
  assert_only_finding(directory, WT_ERROR, folder, "cannot be read");

  g_assert_true(g_file_set_contents(path, "\x89HDF\r\n\x1A\n\0\0\0", 11, NULL));
  g_autoptr(WtReport) binary = wt_check_load(path, (WtCheckOptions){0});
  assert_only_finding(binary, WT_ERROR, path, "not text");

  g_assert_true(g_file_set_contents(path, SMALL_CASE, -1, NULL));
  g_autoptr(WtReport) good = wt_check_load(path, (WtCheckOptions){0});
  g_assert_false(wt_report_has_errors(good));
  g_assert_cmpint(g_remove(path), ==, 0);
  g_assert_cmpint(g_rmdir(folder), ==, 0);
}

/* Few machines have a locale with a decimal comma, so make one. localedef warns of all that it lacks. */
static void make_comma_locale(void)
{
  static const char script[] =
      "mkdir -p \"$1\" && cd \"$1\" && "
      "printf '%s\\n' '<escape_char> /' CHARMAP '<U0000>..<U007F> /x00' 'END CHARMAP' >ascii && "
      "printf '%s\\n' LC_NUMERIC 'decimal_point \",\"' 'thousands_sep \".\"' 'grouping 3;3' 'END LC_NUMERIC' "
      "|"
      "localedef --quiet --force --charmap ./ascii ./comma";
  const char *command[] = {"/bin/sh", "-c", script, "sh", g_get_user_cache_dir(), NULL};
  g_assert_true(g_spawn_sync(NULL, (char **)command, NULL, 0, NULL, NULL, NULL, NULL, NULL, NULL));
  g_setenv("LOCPATH", g_get_user_cache_dir(), TRUE);
}

static void test_decimal_comma_locale(void)
{
  const char *const *settings = SETTINGS("time.step=0.5", "initial.surface=0.025 * cos(1.5 * x)");
  g_autoptr(WtReport) plain = check_case(SMALL_CASE, settings);
  g_autofree char *plain_json = wt_report_json(plain), *plain_text = wt_report_text(plain);
  make_comma_locale();
  g_assert_nonnull(setlocale(LC_NUMERIC, "comma"));
  g_assert_cmpstr(localeconv()->decimal_point, ==, ",");
  g_autoptr(WtReport) local = check_case(SMALL_CASE, settings);
  g_autofree char *local_json = wt_report_json(local), *local_text = wt_report_text(local);
  g_autoptr(WtCase) setup = wt_report_take_case(local);
  assert_near(wt_case_initial_level_set(setup, POINT(0, 0, 0.525)), 0, 1e-15);
  g_assert_nonnull(setlocale(LC_NUMERIC, "C"));
  g_assert_cmpstr(local_json, ==, plain_json);
  g_assert_cmpstr(local_text, ==, plain_text);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  g_test_add_func("/saved/encodings", test_encodings);
  g_test_add_func("/saved/typing", test_ways_of_typing);
  g_test_add_func("/saved/code-page", test_a_guessed_code_page_is_told);
  g_test_add_func("/saved/places", test_places_count_characters);
  g_test_add_func("/saved/files", test_files);
  g_test_add_func("/saved/locale", test_decimal_comma_locale);
  return g_test_run();
}
