#include "tables/table.h"
#include <math.h>

static WtTable *parse(const char *text)
{
  g_test_message("%s", text);
  g_autoptr(GError) error = NULL;
  WtTable *table = wt_table_parse("gauge.csv", text, strlen(text), &error);
  g_assert_no_error(error);
  return table;
}

static const WtTableColumn *column_named(const WtTable *table, const char *name)
{
  for (int i = 1; i < table->column_count; i++)
    if (g_str_equal(table->columns[i].name, name))
      return &table->columns[i];
  g_error("no column is called %s", name);
}

/* Every spelling is of one table: 0.25 at the start, and -1234.5 a second later. */
static void assert_the_table(const WtTable *table, const char *name, double start)
{
  const double *times = table->columns[0].values, *values = column_named(table, name)->values;
  g_assert_cmpuint(table->row_count, ==, 2);
  g_assert_cmpfloat_with_epsilon(times[0], start, 1e-12);
  g_assert_cmpfloat_with_epsilon(times[1], start + 1, 1e-9);
  g_assert_cmpfloat_with_epsilon(values[0], 0.25, 1e-12);
  g_assert_cmpfloat_with_epsilon(values[1], -1234.5, 1e-9);
}

static void assert_all(const char *const *texts, const char *name, double start)
{
  for (; *texts; texts++) {
    g_autoptr(WtTable) table = parse(*texts);
    assert_the_table(table, name, start);
  }
}

static void test_separators_and_marks(void)
{
  static const char *const texts[] = {
      "t,eta\n0.5,0.25\n1.5,-1234.5\n",
      "Time (s), eta (m)\n0.5, 0.25\n1.5, -1234.5\n",
      "t, eta, b\n0.500, 0.250, 1.000\n1.500, -1234.500, 2.000\n",
      "t , eta\n0.5 , 0.25\n1.5 , -1234.5\n",
      "t,\teta\n0.5,\t0.25\n1.5,\t-1234.5\n",
      "t,eta,note\n0.5,0.25,run 1 of 2\n1.5,-1234.5,run 1 of 2\n",
      "t;eta\r\n0,5;0,25\r\n1,5;-1.234,5\r\n",
      "t\teta\r0,5\t0,25\r1,5\t−1 234,5",
      "t | eta\n0.5 | 2.5E-1\n1.5 | -1,234.5\n",
      "| t | eta |\n|---|---|\n| 0.5 | 0.25 |\n| 1.5 | -1234.5 |\n",
      "# t eta\n  0.5   2.5D-01\n  1.5  -1234.5\n",
      "t (s) eta (m)\n0,5 0,25\n1,5 -1234,5\n",
      "time_EXP eta\n0.5\t0.25\n1.5\t-1234.5\n",
      "\"t\",\"eta\"\n\"0,5\",\"0,25\"\n\"1,5\",\"-1234,5\"\n",
      "t,eta,note\n0.5,0.25,\"a\n1.5,-1234.5,\"b\n",
      NULL,
  };
  assert_all(texts, "eta", 0.5);
  assert_all((const char *[]){"0.5,0.25\n1.5,-1234.5\n", "Run 7\n0.5 0.25\n1.5 -1234.5\n", NULL}, "column 2",
             0.5);
}

static void test_rows_that_are_no_data(void)
{
  static const char *const texts[] = {
      "Flume 2, run 14\nDepth,0.4,Period,1.2\n\nt,eta,\n0.5,0.25,\n,,\n1.5,-1234.5,\nMean,-617\n",
      "200,2\nt,eta\n0.5,0.25\n1.5,-1234.5\n",
      "Start time,14:59:59\nt,eta\n0.5,0.25\n1.5,-1234.5\n",
      "t,eta\nn/a,7\n0.5,0.25\n1.5,-1234.5\n",
      "t,eta\n0.5,0.25\nt,eta\n# 1.0,7\n1.5,-1234.5\n",
      NULL,
  };
  assert_all(texts, "eta", 0.5);
  assert_all((const char *[]){"Flume,west\nt,3.5\n0.5,0.25\n1.5,-1234.5\n", NULL}, "3.5", 0.5);
}

static void test_time_is_found(void)
{
  static const char *const texts[] = {
      "eta,note,Time\n-1234.5,late,1.5\n0.25,early,0.5\n",
      "Sample,Time (s),eta\n1,0.5,0.25\n2,1.5,-1234.5\n",
      ",Time [s],eta [m]\n6000,0.5,0.25\n6001,1.5,-1234.5\n",
      "eta,Time,\n0.25,0.5,6000\n-1234.5,1.5,6001\n",
      "Index,Dauer,eta\n1,0.5,0.25\n2,1.5,-1234.5\n",
      "Time Step,Flow Time,eta\n1,0.5,0.25\n2,1.5,-1234.5\n",
      "T,Time,eta\n20,0.5,0.25\n21,1.5,-1234.5\n",
      "Clock,Elapsed (ms),eta\n14:59:59,500,0.25\n15:00:00,1500,-1234.5\n",
      NULL,
  };
  assert_all(texts, "eta", 0.5);
}

static void test_units(void)
{
  static const char *const texts[] = {
      "t [ms],eta_mm\n500,250\n1500,-1234500\n",
      "time;eta\nms;cm\n500;25\n1500;-123450\n",
      "Zeit in ms;eta in cm\n500;25\n1500;-123450\n",
      "time,eta\nms,cm\n,Smp\n500,25\n1500,-123450\n",
      "t eta\n[µs] [cm]\n500000 25\n1500000 -123450\n",
      "t eta\n500 ms 25 cm\n1.5 s -1234.5 m\n",
      NULL,
  };
  assert_all(texts, "eta", 0.5);
  assert_all((const char *[]){"Time (s) Wave height (cm)\n0.5 25\n1.5 -123450\n", NULL}, "Wave height", 0.5);
  assert_all((const char *[]){"t,eta_min\n0.5,0.25\n1.5,-1234.5\n", NULL}, "eta_min", 0.5);
  assert_all((const char *[]){"t,z/h\n0.5,0.25\n1.5,-1234.5\n", NULL}, "z/h", 0.5);
}

static void test_clock_times(void)
{
  static const char *const pairs[][2] = {
      {"14:59:59.9", "15:00:00.9"},
      {"23:59:59", "00:00:00"},
      {"59:59.5", "00:00.5"},
      {"12:59:59 PM", "1:00:00 PM"},
      {"2024-02-29T23:59:59.25Z", "2024-03-01T00:00:00.25Z"},
      {"2023-12-31 23:59:59", "2024-01-01"},
      {"2024-03-31T01:59:59+01:00", "2024-03-31T03:00:00+02:00"},
      {"20240325T145959", "20240325T150000"},
      {"01.03.2024 23:59:59", "02.03.2024 00:00"},
      {"3/12/2024 11:59:59 PM", "3/13/2024 12:00:00 AM"},
      {"03/04/2024 14:59:59", "03/04/2024 15:00:00"},
      {"31-Mar-2024 23:59:59", "01-Apr-2024 00:00:00"},
      {"1711378799.5", "1711378800.5"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(pairs); i++) {
    g_autofree char *text = g_strdup_printf("Time,eta\n%s,0.25\n%s,-1234.5\n", pairs[i][0], pairs[i][1]);
    assert_all((const char *[]){text, NULL}, "eta", 0);
  }
  static const char *const texts[] = {
      "Nr;Datum;Uhrzeit;eta\n1;25.03.2024;23:59:59,5;0,25\n2;26.03.2024;00:00:00,5;-1234,5\n",
      "time eta\n2024-03-25 23:59:59 0.25\n2024-03-26 00:00:00 -1234.5\n",
      "Time, eta\n00:00:00, -1234.5\n23:59:59, 0.25\n",
      NULL,
  };
  assert_all(texts, "eta", 0);
}

static void test_encodings(void)
{
  static const char *const encodings[] = {"UTF-8", "UTF-16", "UTF-16BE", "WINDOWS-1252"};
  for (size_t i = 0; i < G_N_ELEMENTS(encodings); i++) {
    size_t length;
    g_autofree char *bytes =
        g_convert("t;Höhe\n0,5;0,25\n1,5;-1234,5\n", -1, encodings[i], "UTF-8", NULL, &length, NULL);
    g_autoptr(WtTable) table = wt_table_parse("gauge.csv", bytes, length, NULL);
    assert_the_table(table, "Höhe", 0.5);
  }
}

static void test_gaps_stay_gaps(void)
{
  g_autoptr(WtTable) table = parse("t,a,b\n0,1,\n1,NaN,4\n2,3,5\n");
  g_assert_true(isnan(table->columns[2].values[0]) && isnan(table->columns[1].values[1]));
  g_assert_cmpfloat(table->columns[2].values[1], ==, 4);
}

static void test_doubt_is_refused(void)
{
  static const char *const cases[][2] = {
      {"", "no rows of numbers"},
      {"t\n0.5\n1.5\n", "no rows of numbers"},
      {"t;eta\n1;1,234\n2;2,500\n", ":2: `1,234`"},
      {"t;eta\n0,5;0,25\n1,5;0.75\n", ":3: `0.75`"},
      {"t,eta\n0,5,0,25\n1,5,0,75\n", "semicolons"},
      {"0.5,900.5\n1.5,1,200.5\n", ":2: `200.5`"},
      {"t,eta\n0.5,0.25\n1.0,0.5\n1.5,O.75\n", ":4: `O.75`"},
      {"t,eta\nca. 0.5,0.25\n1.0,0.5\n1.5,0.75\n", ":2: `ca. 0.5`"},
      {"t,eta\n0.5,25 cm\n1.5,30\n", ":3: `30` has no unit"},
      {"t a b\n0 1 2\n1 3\n2 4 5\n", ":3: `3`"},
      {"my time wave height_mm\n0 1\n1 3\n", ":1: `my time"},
      {"1 0.00 0.001\n2 0.05 0.014\n3 0.10 0.002\n", ":1: `1` may be the time"},
      {"0.3 0.0\n0.1 0.5\n0.2 1.0\n", ":1: `0.3` may be the time"},
      {"Sample,eta\n1,0.5\n2,0.3\n3,0.4\n", ":2: `1` only counts"},
      {"x (m),eta\n0.5,1\n0.7,2\n", ":1: `x (m)`"},
      {"x_m,eta\n0.5,1\n0.7,2\n", ":1: `x_m`"},
      {"t,a,b\n0,(0.5),1\n1,(0.7),2\n", ":2: `(0.5)`"},
      {"Date,Time,a\n45356,14:59:59,1\n45357,15:00:00,2\n", ":2: `45356` is not a date"},
      {"Time (ticks),eta\n5,1\n7,2\n", ":1: `Time (ticks)`"},
      {"Density in m2/Hz\n0.1 0.5\n0.2 0.7\n", "spectrum"},
      {"Time,eta\n14:59,1\n15:00,2\n", ":2: `14:59` may be hours"},
      {"Time,a,b\n14h59m,1,2\n15h00m,2,3\n", ":2: `14h59m`"},
      {"Time,eta\n12:59:58,1\n12:59:59,2\n1:00:00,3\n", ":4: `1:00:00` is out of order"},
      {"Time,eta\n14:59:59,1\n14:59:59,2\n15:00:00,3\n15:00:00,4\n", ":3: `14:59:59` repeats"},
      {"Time,eta\n03/04/2024 23:59,1\n04/04/2024 00:00,2\n", ":3: `04/04/2024 00:00` may have its day"},
      {"Time,eta\n2023-02-28,1\n2023-02-29,2\n", ":3: `2023-02-29`"},
      {"Time,eta\n45376.6249,1\n45376.6250,2\n", ":2: `45376.6249` may be a date"},
      {"t,eta\n0,1\n1,2\n2,3\nt,eta\n0.5,7\n", ":5: `t` starts a second table"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GError) error = NULL;
    g_test_message("%s", cases[i][0]);
    g_assert_null(wt_table_parse("gauge.csv", cases[i][0], strlen(cases[i][0]), &error));
    g_test_message("%s", error->message);
    g_assert_true(g_str_has_prefix(error->message, "gauge.csv") && strstr(error->message, cases[i][1]));
  }
}

static void test_columns_are_described(void)
{
  g_autoptr(WtTable) table = parse("Sample,Time,Gauge [mm],\n1,14:59:59,5\n2,15:00:00,6\n");
  static const char *const expected[] = {"Time (column 2, by the clock, from the first row)",
                                         "Sample (column 1, as written)", "Gauge (column 3, in mm)"};
  g_assert_cmpint(table->column_count, ==, G_N_ELEMENTS(expected));
  for (size_t i = 0; i < G_N_ELEMENTS(expected); i++) {
    g_autofree char *description = wt_table_describe_column(table, (int)i);
    g_assert_cmpstr(description, ==, expected[i]);
  }
  g_assert_cmpint(wt_table_default_column(table), ==, 2);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/table/separators-and-marks", test_separators_and_marks);
  g_test_add_func("/table/rows-that-are-no-data", test_rows_that_are_no_data);
  g_test_add_func("/table/time", test_time_is_found);
  g_test_add_func("/table/units", test_units);
  g_test_add_func("/table/clock-times", test_clock_times);
  g_test_add_func("/table/encodings", test_encodings);
  g_test_add_func("/table/gaps", test_gaps_stay_gaps);
  g_test_add_func("/table/doubt", test_doubt_is_refused);
  g_test_add_func("/table/description", test_columns_are_described);
  return g_test_run();
}
