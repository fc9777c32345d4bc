//! The platform's own clock.

use super::Clock;

/// The monotonic clock of the machine, or the `performance` clock of the JavaScript host.
pub struct SystemClock;

#[cfg(not(target_arch = "wasm32"))]
impl Clock for SystemClock {
    fn now_ms(&self) -> f64 {
        static ORIGIN: std::sync::LazyLock<std::time::Instant> =
            std::sync::LazyLock::new(std::time::Instant::now);
        ORIGIN.elapsed().as_secs_f64() * 1000.0
    }
}

#[cfg(target_arch = "wasm32")]
impl Clock for SystemClock {
    fn now_ms(&self) -> f64 {
        use wasm_bindgen::JsCast;

        thread_local! {
            // Windows, workers and Node.js all have it as a global, but share no type that holds it.
            static PERFORMANCE: Option<web_sys::Performance> = js_sys::Reflect::get(&js_sys::global(), &"performance".into())
                .ok()
                .filter(|value| value.is_object())
                .map(JsCast::unchecked_into);
        }
        PERFORMANCE.with(|performance| {
            performance.as_ref().map_or_else(js_sys::Date::now, web_sys::Performance::now)
        })
    }
}
