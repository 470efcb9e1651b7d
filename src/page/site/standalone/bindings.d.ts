// What `scripts/site` makes from src/standalone.rs.

declare module "engine:bindings" {
  export default function initialise(source: { module_or_path: Response }): Promise<unknown>;
  export function __wbg_reset_state(): void;

  export class Engine {
    constructor(reducesMotion: boolean, random: bigint);
    receive(message: string): void;
    tick(): void;
    milliseconds_to_tick(): number | undefined;
    save_draft(): void;
    messages_to_store(): string[];
    update(): string[];
  }
}
