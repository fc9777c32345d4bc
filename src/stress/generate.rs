//! Chooses a size and a shape for a problem's generator.

use crate::search::Rng;
use crate::session::choose;
use crate::{Error, Options, Problem};

const DEFAULT_SIZE: usize = 10;

pub fn generate(problem: Problem, options: &Options) -> Result<String, Error> {
    let about = problem.about();
    let size = options.size.unwrap_or(DEFAULT_SIZE);
    if !(1..=about.max_size).contains(&size) {
        return Err(Error::options(format!(
            "the size is {size}; for {problem} it must be 1 to {}",
            about.max_size
        )));
    }
    let mut rng = Rng::new(options.seed);
    let drawn = rng.pick(about.shapes);
    let shape = match &options.shape {
        Some(name) => about.shapes[choose("shape", name, about.shapes)?],
        None => drawn,
    };
    Ok((about.generate)(&mut rng, size, shape, &options.settings()))
}
