import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  Tooltip,
} from "chart.js";
import { useEffect, useRef } from "react";
import type { AmountFragment, ChartedPeriodFragment } from "../../generated/operations";
import { month, unitName } from "../../ui/format";

Chart.register(
  BarController,
  BarElement,
  CategoryScale,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  Tooltip,
);

const LAST_YEAR = "#8796a5";
const WEATHER = "#b45309";

function draw(canvas: HTMLCanvasElement, periods: readonly ChartedPeriodFragment[]) {
  const style = getComputedStyle(canvas);
  const unit = periods[0]?.usage.unit;
  // What is unknown, or in another unit for want of a Btu factor, is a gap and never a zero.
  const height = (usage?: AmountFragment) => (usage && usage.unit === unit ? Number(usage.amount) : null);
  const lastYear = periods.map(({ samePeriodLastYear }) => height(samePeriodLastYear?.usage));
  const cold = periods.map(({ degreeDays }) => (degreeDays === null ? null : Number(degreeDays)));
  const isKnown = (data: readonly (number | null)[]) => data.some((value) => value !== null);
  const datasets = [
    { type: "bar" as const, label: "A year before", data: lastYear, backgroundColor: LAST_YEAR, order: 1 },
    {
      type: "bar" as const,
      label: `Gas used${unit ? `, in ${unitName(unit)}` : ""}`,
      data: periods.map(({ usage }) => height(usage)),
      backgroundColor: style.getPropertyValue("--accent"),
      order: 1,
    },
    {
      type: "line" as const,
      label: "Heating degree days, on the right",
      data: cold,
      yAxisID: "cold",
      borderColor: WEATHER,
      backgroundColor: WEATHER,
      borderWidth: 2,
    },
  ];
  Chart.defaults.font.family = style.fontFamily;
  return new Chart<"bar" | "line", (number | null)[]>(canvas, {
    type: "bar",
    data: {
      labels: periods.map(({ currentReadOn }) => month(currentReadOn)),
      datasets: datasets.filter(({ data }) => isKnown(data)),
    },
    options: {
      animation: false,
      maintainAspectRatio: false,
      interaction: { mode: "index", intersect: false },
      plugins: { legend: { position: "bottom", labels: { boxWidth: 12 } } },
      scales: {
        x: { grid: { display: false }, ticks: { maxRotation: 0 } },
        y: { beginAtZero: true },
        cold: {
          display: isKnown(cold),
          position: "right",
          beginAtZero: true,
          grid: { display: false },
          ticks: { color: WEATHER },
        },
      },
    },
  });
}

/** `periods` are newest first. The page must give the same figures as a table. */
export function UsageChart({ periods }: { periods: readonly ChartedPeriodFragment[] }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const chart = canvas.current && draw(canvas.current, periods.toReversed());
    return () => chart?.destroy();
  }, [periods]);
  return (
    <div className="chart">
      <canvas
        ref={canvas}
        role="img"
        aria-label="A chart of the gas used in each period. The table below has its figures."
      />
    </div>
  );
}
