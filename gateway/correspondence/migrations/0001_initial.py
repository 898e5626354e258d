import django.db.models.deletion
import pgtrigger.compiler
import pgtrigger.migrations
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('portal', '0001_initial'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='Thread',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('subject', models.CharField(max_length=50)),
                ('started_at', models.DateTimeField()),
                ('last_at', models.DateTimeField()),
                ('operator_wrote_last', models.BooleanField()),
                ('organisation', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='portal.organisation')),
            ],
        ),
        migrations.CreateModel(
            name='Bookmark',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('read_up_to', models.BigIntegerField()),
                ('token', models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='+', to='portal.token')),
                ('user', models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('thread', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name='+', to='correspondence.thread')),
            ],
        ),
        migrations.CreateModel(
            name='FreeMessage',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('from_operator', models.BooleanField()),
                ('reference', models.CharField(max_length=16)),
                ('related_reference', models.CharField(blank=True, max_length=16)),
                ('text', models.TextField()),
                ('author', models.CharField(max_length=100)),
                ('channel', models.CharField(choices=[('screen', 'Screen'), ('rest', 'REST'), ('message', 'Message'), ('admin', 'Admin site'), ('system', 'System')], max_length=10)),
                ('sent_at', models.DateTimeField()),
                ('organisation', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='portal.organisation')),
                ('thread', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='messages', to='correspondence.thread')),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('organisation', 'reference', 'from_operator'), name='one_free_message_a_reference')],
            },
        ),
        pgtrigger.migrations.AddTrigger(
            model_name='freemessage',
            trigger=pgtrigger.compiler.Trigger(name='append_only', sql=pgtrigger.compiler.UpsertTriggerSql(func="RAISE integrity_constraint_violation USING MESSAGE = TG_TABLE_NAME || ' is append-only';", hash='b3bbf5cbf53346b7aa6483de567beea417a320f6', level='STATEMENT', operation='UPDATE OR DELETE', pgid='pgtrigger_append_only_49281', table='correspondence_freemessage', when='BEFORE')),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name='freemessage',
            trigger=pgtrigger.compiler.Trigger(name='emptied_only_in_simulation', sql=pgtrigger.compiler.UpsertTriggerSql(func="\n            IF EXISTS (SELECT FROM portal_depository WHERE simulated_now IS NULL) THEN\n                RAISE integrity_constraint_violation USING MESSAGE = 'live books cannot be emptied';\n            END IF;\n            RETURN NULL;\n        ", hash='b46add19a89a220ee940380f42a11a7dcb58a3d1', level='STATEMENT', operation='TRUNCATE', pgid='pgtrigger_emptied_only_in_simulation_e5f11', table='correspondence_freemessage', when='BEFORE')),
        ),
        migrations.AddConstraint(
            model_name='bookmark',
            constraint=models.UniqueConstraint(fields=('thread', 'user', 'token'), name='one_bookmark', nulls_distinct=False),
        ),
    ]
